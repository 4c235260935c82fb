# yaml-language-server: $schema=../node_modules/routebook/schema/route-file.schema.json
path: /profiles/{username}
tags: Profiles
responses:
  200: { body: { fields: { profile: Profile } } }
  default: Errors

routes:
  getProfile:
    method: GET
    summary: Get a profile
    use: guestsWelcome

  follow:
    post: /follow
    summary: Follow a user

  unfollow:
    delete: /follow
    summary: Stop following a user

schemas:
  Profile:
    fields: { username: string, bio: string, image: string, following: boolean }
