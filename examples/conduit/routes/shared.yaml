# yaml-language-server: $schema=../node_modules/routebook/schema/route-file.schema.json
traits:
  # Anyone may read. With a token, `following` and `favorited` are the reader's own.
  guestsWelcome:
    security: [{ token: [] }, {}]

  paged:
    request:
      query:
        offset: { type: integer, minimum: 0, default: 0, description: How many to skip }
        limit: { type: integer, minimum: 1, default: 20, description: How many to return at most }

schemas:
  Text: { type: string, minLength: 1 }

  Errors:
    description: What went wrong. The advice in routebook.ts gives every failure this form.
    fields:
      errors:
        fields:
          body: string[]
