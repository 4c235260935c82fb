# yaml-language-server: $schema=../schema/route-file.schema.json
path: /owners/{ownerId}/pets
tags: Pets
request:
  path: { ownerId: integer, petId: integer }
responses:
  404: Problem

schemas:
  Pet:
    fields:
      id: { type: integer, readOnly: true }
      name: { type: string, minLength: 1 }
      born?: date
      tags?: string[]

routes:
  listPets:
    method: GET
    summary: List an owner's pets
    responses:
      200: Pet[]

  getPet:
    get: /{petId}
    summary: Read a pet
    responses:
      200: Pet

  addPet:
    method: POST
    summary: Register a pet
    request:
      body: Pet
    responses:
      201:
        body: Pet
        headers: { Location: string }

  removePet:
    delete: /{petId}
    summary: Remove a pet
    responses:
      204:
