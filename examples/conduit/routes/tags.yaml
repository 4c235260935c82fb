# yaml-language-server: $schema=../node_modules/routebook/schema/route-file.schema.json
tags: Tags

routes:
  getTags:
    get: /tags
    summary: List the tags in use, the most used first
    security: []
    responses:
      200: { body: { fields: { tags: 'string[]' } } }
      default: Errors
