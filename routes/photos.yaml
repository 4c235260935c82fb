# yaml-language-server: $schema=../schema/route-file.schema.json
path: /owners/{ownerId}/pets/{petId}/photo
tags: Pets
request:
  path: { ownerId: integer, petId: integer }
responses:
  404: Problem

routes:
  uploadPhoto:
    method: POST
    summary: Upload a pet's photo
    limits: { file: 5MB }
    request:
      body:
        fields:
          photo: { type: file, description: A PNG or JPEG image }
    responses:
      204:
      415: Problem

  getPhoto:
    method: GET
    summary: Download a pet's photo
    produces: [image/png, image/jpeg]
    cache: { noCache: true }
    responses:
      200: file
