# Do not edit: routebook generate writes 'openapi.yaml' from the route files.
openapi: 3.1.0
info:
  title: Pet clinic
  version: 1.0.0
  description: Owners, their pets and the pets' visits. The data is kept in memory.
servers:
  - url: /
security: []
tags:
  - name: Front desk
  - name: Pets
  - name: Owners
paths:
  /desk:
    get:
      operationId: showOwnerForm
      summary: Show the form that registers an owner
      tags:
        - Front desk
      responses:
        '200':
          description: OK
          content:
            text/html:
              schema:
                type: string
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
      x-routebook-route:
        file: desk
        responses:
          '200':
            template: owner-form
            model: true
        models: notice
    post:
      operationId: submitOwnerForm
      summary: Register an owner from the form
      tags:
        - Front desk
      parameters:
        - name: name
          in: query
          schema:
            type: string
            minLength: 1
          x-routebook-implied: true
        - name: email
          in: query
          schema:
            type: string
            format: email
          x-routebook-implied: true
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/Owner'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/Owner'
        x-routebook-implied: true
      responses:
        '303':
          description: The owner's page
          headers:
            Location:
              required: true
              schema:
                type: string
        '400':
          description: The request is not valid.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '415':
          description: The type or the encoding of the body is not supported.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '422':
          description: The form again, with what was typed and what is wrong with it
          content:
            text/html:
              schema:
                type: string
        '500':
          description: The server could not answer.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
      x-routebook-route:
        file: desk
        request:
          model:
            $ref: '#/components/schemas/Owner'
          onInvalid: handle
        responses:
          '422':
            template: owner-form
            model:
              type: object
              properties:
                typed: {}
                errors:
                  type: object
              required:
                - errors
        models: notice
  /desk/owners/{ownerId}:
    get:
      operationId: showOwner
      summary: Show an owner, as a page or as JSON
      tags:
        - Front desk
      parameters:
        - name: ownerId
          in: path
          required: true
          schema:
            type: integer
      responses:
        '200':
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                type: object
                properties:
                  owner:
                    $ref: '#/components/schemas/Owner'
                  pets:
                    type: array
                    items:
                      $ref: '#/components/schemas/Pet'
                required:
                  - owner
                  - pets
        '400':
          description: The request is not valid.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '404':
          description: Not Found
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
      x-routebook-route:
        file: desk
        produces:
          - text/html
          - application/json
        responses:
          '200':
            template: owner
            model:
              type: object
              properties:
                owner:
                  $ref: '#/components/schemas/Owner'
                pets:
                  type: array
                  items:
                    $ref: '#/components/schemas/Pet'
              required:
                - owner
                - pets
        models: notice
  /events:
    get:
      operationId: watchPets
      summary: Follow what happens to pets
      tags:
        - Pets
      parameters:
        - name: Last-Event-ID
          in: header
          description: Goes on after this change. 0 begins with the first.
          schema:
            type: integer
            minimum: 0
      responses:
        '200':
          description: OK
          content:
            text/event-stream:
              schema:
                $ref: '#/components/schemas/Change'
            application/x-ndjson:
              schema:
                $ref: '#/components/schemas/Change'
        '400':
          description: The request is not valid.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
      x-routebook-route:
        file: events
        produces:
          - text/event-stream
          - application/x-ndjson
        responses:
          '200':
            stream:
              $ref: '#/components/schemas/Change'
  /owners:
    get:
      operationId: listOwners
      summary: Find owners
      tags:
        - Owners
      parameters:
        - name: name
          in: query
          description: Part of the name
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 100
            default: 20
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/Owner'
        '400':
          description: The request is not valid.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
    post:
      operationId: addOwner
      summary: Register an owner
      tags:
        - Owners
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Owner'
      responses:
        '201':
          description: Created
          headers:
            Location:
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Owner'
        '400':
          description: The request is not valid.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '415':
          description: The type or the encoding of the body is not supported.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
  /owners/{ownerId}:
    get:
      operationId: getOwner
      summary: Read an owner
      tags:
        - Owners
      parameters:
        - name: ownerId
          in: path
          required: true
          schema:
            type: integer
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Owner'
        '400':
          description: The request is not valid.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '404':
          description: Not Found
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
  /owners/{ownerId}/pets:
    get:
      operationId: listPets
      summary: List an owner's pets
      tags:
        - Pets
      parameters:
        - name: ownerId
          in: path
          required: true
          schema:
            type: integer
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/Pet'
        '400':
          description: The request is not valid.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '404':
          description: Not Found
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
    post:
      operationId: addPet
      summary: Register a pet
      tags:
        - Pets
      parameters:
        - name: ownerId
          in: path
          required: true
          schema:
            type: integer
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Pet'
      responses:
        '201':
          description: Created
          headers:
            Location:
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Pet'
        '400':
          description: The request is not valid.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '404':
          description: Not Found
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '415':
          description: The type or the encoding of the body is not supported.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
  /owners/{ownerId}/pets/{petId}:
    get:
      operationId: getPet
      summary: Read a pet
      tags:
        - Pets
      parameters:
        - name: ownerId
          in: path
          required: true
          schema:
            type: integer
        - name: petId
          in: path
          required: true
          schema:
            type: integer
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Pet'
        '400':
          description: The request is not valid.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '404':
          description: Not Found
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
    delete:
      operationId: removePet
      summary: Remove a pet
      tags:
        - Pets
      parameters:
        - name: ownerId
          in: path
          required: true
          schema:
            type: integer
        - name: petId
          in: path
          required: true
          schema:
            type: integer
      responses:
        '204':
          description: No Content
        '400':
          description: The request is not valid.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '404':
          description: Not Found
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '500':
          description: The server could not answer.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
  /owners/{ownerId}/pets/{petId}/photo:
    post:
      operationId: uploadPhoto
      summary: Upload a pet's photo
      tags:
        - Pets
      parameters:
        - name: ownerId
          in: path
          required: true
          schema:
            type: integer
        - name: petId
          in: path
          required: true
          schema:
            type: integer
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                photo:
                  type: string
                  format: binary
                  description: A PNG or JPEG image
              required:
                - photo
            encoding:
              photo:
                contentType: application/octet-stream
      responses:
        '204':
          description: No Content
        '400':
          description: The request is not valid.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '404':
          description: Not Found
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '415':
          description: Unsupported Media Type
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '500':
          description: The server could not answer.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
      x-routebook-route:
        file: photos
        limits:
          file: 5242880
    get:
      operationId: getPhoto
      summary: Download a pet's photo
      tags:
        - Pets
      parameters:
        - name: ownerId
          in: path
          required: true
          schema:
            type: integer
        - name: petId
          in: path
          required: true
          schema:
            type: integer
      responses:
        '200':
          description: OK
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/jpeg:
              schema:
                type: string
                format: binary
        '400':
          description: The request is not valid.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '404':
          description: Not Found
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
      x-routebook-route:
        file: photos
        produces:
          - image/png
          - image/jpeg
        cache: no-cache
components:
  schemas:
    Problem:
      description: A failure, as RFC 9457 problem details.
      type: object
      properties:
        type:
          type: string
          description: A URI that names the kind of problem.
        title:
          type: string
        status:
          type: integer
          minimum: 400
          maximum: 599
        detail:
          type: string
        instance:
          type: string
          description: The path of the request.
        errors:
          description: The invalid inputs.
          type: array
          items:
            type: object
            properties:
              in:
                type: string
                enum:
                  - path
                  - query
                  - header
                  - cookie
                  - matrix
                  - session
                  - body
              pointer:
                type: string
                description: A JSON Pointer.
              detail:
                type: string
            required:
              - in
              - pointer
              - detail
      required:
        - type
        - title
        - status
        - detail
        - instance
      additionalProperties: true
      x-routebook-type: Problem
    Change:
      type: object
      properties:
        id:
          type: integer
        kind:
          enum:
            - added
            - photographed
            - removed
        petId:
          type: integer
      required:
        - id
        - kind
        - petId
    Owner:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          minLength: 1
        email:
          type: string
          format: email
      required:
        - id
        - name
    Pet:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          minLength: 1
        born:
          type: string
          format: date
        tags:
          type: array
          items:
            type: string
      required:
        - id
        - name
x-routebook-settings:
  docs: true
  sessions: {}
