# yaml-language-server: $schema=../schema/route-file.schema.json
path: /owners
tags: Owners

schemas:
  Owner:
    fields:
      id: { type: integer, readOnly: true }
      name: { type: string, minLength: 1 }
      email?: email

routes:
  listOwners:
    method: GET
    summary: Find owners
    request:
      query:
        name?: { type: string, description: Part of the name }
        limit: { type: integer, minimum: 1, maximum: 100, default: 20 }
    responses:
      200: Owner[]

  getOwner:
    get: /{ownerId}
    summary: Read an owner
    request:
      path: { ownerId: integer }
    responses:
      200: Owner
      404: Problem

  addOwner:
    method: POST
    summary: Register an owner
    request:
      body: Owner
    responses:
      201:
        body: Owner
        headers: { Location: string }
