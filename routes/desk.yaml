# yaml-language-server: $schema=../schema/route-file.schema.json
path: /desk
tags: Front desk
models: notice

routes:
  showOwnerForm:
    method: GET
    summary: Show the form that registers an owner
    responses:
      200: { template: owner-form }

  submitOwnerForm:
    method: POST
    summary: Register an owner from the form
    request:
      model: Owner
      onInvalid: handle
    responses:
      303:
        description: The owner's page
        headers: { Location: string }
      422:
        description: The form again, with what was typed and what is wrong with it
        template: owner-form
        model:
          fields: { typed?: any, errors: object }

  showOwner:
    get: /owners/{ownerId}
    summary: Show an owner, as a page or as JSON
    produces: [text/html, application/json]
    request:
      path: { ownerId: integer }
    responses:
      200:
        template: owner
        model:
          fields:
            owner: Owner
            pets: Pet[]
      404: Problem
