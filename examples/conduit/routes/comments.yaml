# yaml-language-server: $schema=../node_modules/routebook/schema/route-file.schema.json
path: /articles/{slug}/comments
tags: Comments
responses:
  default: Errors

routes:
  getComments:
    method: GET
    summary: List an article's comments, the oldest first
    use: guestsWelcome
    responses:
      200: { body: { fields: { comments: 'Comment[]' } } }

  createComment:
    method: POST
    summary: Comment on an article
    request:
      body: { fields: { comment: NewComment } }
    responses:
      200: { body: { fields: { comment: Comment } } }

  deleteComment:
    delete: /{id}
    summary: Delete a comment of yours
    request:
      path: { id: integer }
    responses:
      204:

schemas:
  NewComment:
    fields: { body: Text }

  Comment:
    fields:
      id: integer
      body: string
      createdAt: date-time
      updatedAt: date-time
      author: Profile
