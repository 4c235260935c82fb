# yaml-language-server: $schema=../schema/route-file.schema.json
tags: Pets

schemas:
  Change:
    fields:
      id: integer
      kind: { enum: [added, photographed, removed] }
      petId: integer

routes:
  watchPets:
    get: /events
    summary: Follow what happens to pets
    produces: [text/event-stream, application/x-ndjson]
    request:
      headers:
        Last-Event-ID?: { type: integer, minimum: 0, description: Goes on after this change. 0 begins with the first. }
    responses:
      200: { stream: Change }
