# yaml-language-server: $schema=../node_modules/routebook/schema/route-file.schema.json
path: /articles/{slug}/favorite
tags: Favorites
responses:
  200: SingleArticle
  default: Errors

routes:
  favorite:
    method: POST
    summary: Add an article to your favorites

  unfavorite:
    method: DELETE
    summary: Remove an article from your favorites
