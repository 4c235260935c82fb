# yaml-language-server: $schema=../node_modules/routebook/schema/routebook.schema.json
info:
  title: RealWorld Conduit API
  description: A site for writing articles, commenting on them and following their authors.
  contact: { name: RealWorld, url: https://realworld-docs.netlify.app/ }
  license: { name: MIT License, url: https://opensource.org/licenses/MIT }
  version: 1.1.0

basePath: /api
docs: true
cors: true # so that any RealWorld front end can call it

securitySchemes:
  token:
    type: apiKey
    in: header
    name: Authorization
    description: The word `Token`, a space, and the JWT that registering or logging in gave.

# A route needs a token unless it says otherwise.
security: [{ token: [] }]
