# Do not edit: routebook generate writes 'openapi.yaml' from the route files.
openapi: 3.1.0
info:
  title: RealWorld Conduit API
  description: A site for writing articles, commenting on them and following their authors.
  contact:
    name: RealWorld
    url: https://realworld-docs.netlify.app/
  license:
    name: MIT License
    url: https://opensource.org/licenses/MIT
  version: 1.1.0
servers:
  - url: /api
security:
  - token: []
tags:
  - name: Articles
  - name: Comments
  - name: Favorites
  - name: Profiles
  - name: Tags
  - name: Users
paths:
  /articles:
    get:
      operationId: getArticles
      summary: List articles, the newest first
      tags:
        - Articles
      parameters:
        - name: offset
          in: query
          description: How many to skip
          schema:
            type: integer
            minimum: 0
            default: 0
        - name: limit
          in: query
          description: How many to return at most
          schema:
            type: integer
            minimum: 1
            default: 20
        - name: tag
          in: query
          description: Only those with this tag
          schema:
            type: string
        - name: author
          in: query
          description: Only those by this user
          schema:
            type: string
        - name: favorited
          in: query
          description: Only the favorites of this user
          schema:
            type: string
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ArticleList'
        '400':
          description: The request is not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '401':
          description: The credentials are missing or not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
      security:
        - token: []
        - {}
    post:
      operationId: createArticle
      summary: Create an article
      tags:
        - Articles
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                article:
                  $ref: '#/components/schemas/NewArticle'
              required:
                - article
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SingleArticle'
        '400':
          description: The request is not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '401':
          description: The credentials are missing or not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '413':
          description: The body is too large.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '415':
          description: The type or the encoding of the body is not supported.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
  /articles/feed:
    get:
      operationId: getFeed
      summary: List the articles of those you follow, the newest first
      tags:
        - Articles
      parameters:
        - name: offset
          in: query
          description: How many to skip
          schema:
            type: integer
            minimum: 0
            default: 0
        - name: limit
          in: query
          description: How many to return at most
          schema:
            type: integer
            minimum: 1
            default: 20
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ArticleList'
        '400':
          description: The request is not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '401':
          description: The credentials are missing or not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
  /articles/{slug}:
    get:
      operationId: getArticle
      summary: Get an article
      tags:
        - Articles
      parameters:
        - name: slug
          in: path
          required: true
          schema:
            type: string
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SingleArticle'
        '401':
          description: The credentials are missing or not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
      security:
        - token: []
        - {}
    put:
      operationId: updateArticle
      summary: Update an article of yours
      description: A new title gives it a new slug.
      tags:
        - Articles
      parameters:
        - name: slug
          in: path
          required: true
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                article:
                  $ref: '#/components/schemas/ArticleChanges'
              required:
                - article
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SingleArticle'
        '400':
          description: The request is not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '401':
          description: The credentials are missing or not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '413':
          description: The body is too large.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '415':
          description: The type or the encoding of the body is not supported.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
    delete:
      operationId: deleteArticle
      summary: Delete an article of yours, with its comments
      tags:
        - Articles
      parameters:
        - name: slug
          in: path
          required: true
          schema:
            type: string
      responses:
        '204':
          description: No Content
        '401':
          description: The credentials are missing or not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
  /articles/{slug}/comments:
    get:
      operationId: getComments
      summary: List an article's comments, the oldest first
      tags:
        - Comments
      parameters:
        - name: slug
          in: path
          required: true
          schema:
            type: string
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                properties:
                  comments:
                    type: array
                    items:
                      $ref: '#/components/schemas/Comment'
                required:
                  - comments
        '401':
          description: The credentials are missing or not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
      security:
        - token: []
        - {}
    post:
      operationId: createComment
      summary: Comment on an article
      tags:
        - Comments
      parameters:
        - name: slug
          in: path
          required: true
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                comment:
                  $ref: '#/components/schemas/NewComment'
              required:
                - comment
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                properties:
                  comment:
                    $ref: '#/components/schemas/Comment'
                required:
                  - comment
        '400':
          description: The request is not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '401':
          description: The credentials are missing or not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '413':
          description: The body is too large.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '415':
          description: The type or the encoding of the body is not supported.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
  /articles/{slug}/comments/{id}:
    delete:
      operationId: deleteComment
      summary: Delete a comment of yours
      tags:
        - Comments
      parameters:
        - name: slug
          in: path
          required: true
          schema:
            type: string
        - name: id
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
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '401':
          description: The credentials are missing or not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
  /articles/{slug}/favorite:
    post:
      operationId: favorite
      summary: Add an article to your favorites
      tags:
        - Favorites
      parameters:
        - name: slug
          in: path
          required: true
          schema:
            type: string
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SingleArticle'
        '401':
          description: The credentials are missing or not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
    delete:
      operationId: unfavorite
      summary: Remove an article from your favorites
      tags:
        - Favorites
      parameters:
        - name: slug
          in: path
          required: true
          schema:
            type: string
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SingleArticle'
        '401':
          description: The credentials are missing or not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
  /profiles/{username}:
    get:
      operationId: getProfile
      summary: Get a profile
      tags:
        - Profiles
      parameters:
        - name: username
          in: path
          required: true
          schema:
            type: string
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                properties:
                  profile:
                    $ref: '#/components/schemas/Profile'
                required:
                  - profile
        '401':
          description: The credentials are missing or not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
      security:
        - token: []
        - {}
  /profiles/{username}/follow:
    post:
      operationId: follow
      summary: Follow a user
      tags:
        - Profiles
      parameters:
        - name: username
          in: path
          required: true
          schema:
            type: string
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                properties:
                  profile:
                    $ref: '#/components/schemas/Profile'
                required:
                  - profile
        '401':
          description: The credentials are missing or not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
    delete:
      operationId: unfollow
      summary: Stop following a user
      tags:
        - Profiles
      parameters:
        - name: username
          in: path
          required: true
          schema:
            type: string
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                properties:
                  profile:
                    $ref: '#/components/schemas/Profile'
                required:
                  - profile
        '401':
          description: The credentials are missing or not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
  /tags:
    get:
      operationId: getTags
      summary: List the tags in use, the most used first
      tags:
        - Tags
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                properties:
                  tags:
                    type: array
                    items:
                      type: string
                required:
                  - tags
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
      security: []
  /users:
    post:
      operationId: register
      summary: Register a new user
      tags:
        - Users
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                user:
                  $ref: '#/components/schemas/NewUser'
              required:
                - user
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SingleUser'
        '400':
          description: The request is not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '413':
          description: The body is too large.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '415':
          description: The type or the encoding of the body is not supported.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
      security: []
  /users/login:
    post:
      operationId: login
      summary: Log in
      tags:
        - Users
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                user:
                  $ref: '#/components/schemas/Credentials'
              required:
                - user
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SingleUser'
        '400':
          description: The request is not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '413':
          description: The body is too large.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '415':
          description: The type or the encoding of the body is not supported.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
      security: []
  /user:
    get:
      operationId: getCurrentUser
      summary: Get the current user
      tags:
        - Users
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SingleUser'
        '401':
          description: The credentials are missing or not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
    put:
      operationId: updateCurrentUser
      summary: Update the current user
      tags:
        - Users
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                user:
                  $ref: '#/components/schemas/UserChanges'
              required:
                - user
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SingleUser'
        '400':
          description: The request is not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '401':
          description: The credentials are missing or not valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '403':
          description: The credentials lack a scope, or the origin is not allowed.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '406':
          description: Accept allows nothing that can be sent.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '413':
          description: The body is too large.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '415':
          description: The type or the encoding of the body is not supported.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        '500':
          description: The server could not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          x-routebook-implied: true
        default:
          description: Any other status
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Errors'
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
    Title:
      type: string
      minLength: 1
      maxLength: 500
    NewArticle:
      type: object
      properties:
        title:
          $ref: '#/components/schemas/Title'
        description:
          $ref: '#/components/schemas/Text'
        body:
          $ref: '#/components/schemas/Text'
        tagList:
          type: array
          items:
            $ref: '#/components/schemas/Text'
          default: []
      required:
        - title
        - description
        - body
    ArticleChanges:
      type: object
      properties:
        title:
          $ref: '#/components/schemas/Title'
        description:
          $ref: '#/components/schemas/Text'
        body:
          $ref: '#/components/schemas/Text'
    ArticlePreview:
      type: object
      properties:
        slug:
          type: string
        title:
          type: string
        description:
          type: string
        tagList:
          type: array
          items:
            type: string
        createdAt:
          type: string
          format: date-time
        updatedAt:
          type: string
          format: date-time
        favorited:
          type: boolean
        favoritesCount:
          type: integer
        author:
          $ref: '#/components/schemas/Profile'
      required:
        - slug
        - title
        - description
        - tagList
        - createdAt
        - updatedAt
        - favorited
        - favoritesCount
        - author
    Article:
      allOf:
        - $ref: '#/components/schemas/ArticlePreview'
        - type: object
          properties:
            body:
              type: string
          required:
            - body
    SingleArticle:
      type: object
      properties:
        article:
          $ref: '#/components/schemas/Article'
      required:
        - article
    ArticleList:
      type: object
      properties:
        articles:
          type: array
          items:
            $ref: '#/components/schemas/ArticlePreview'
        articlesCount:
          type: integer
          description: How many there are on all pages
      required:
        - articles
        - articlesCount
    NewComment:
      type: object
      properties:
        body:
          $ref: '#/components/schemas/Text'
      required:
        - body
    Comment:
      type: object
      properties:
        id:
          type: integer
        body:
          type: string
        createdAt:
          type: string
          format: date-time
        updatedAt:
          type: string
          format: date-time
        author:
          $ref: '#/components/schemas/Profile'
      required:
        - id
        - body
        - createdAt
        - updatedAt
        - author
    Profile:
      type: object
      properties:
        username:
          type: string
        bio:
          type: string
        image:
          type: string
        following:
          type: boolean
      required:
        - username
        - bio
        - image
        - following
    Text:
      type: string
      minLength: 1
    Errors:
      type: object
      description: What went wrong. The advice in routebook.ts gives every failure this form.
      properties:
        errors:
          type: object
          properties:
            body:
              type: array
              items:
                type: string
          required:
            - body
      required:
        - errors
    Username:
      type: string
      minLength: 1
      maxLength: 100
    Email:
      type: string
      format: email
      maxLength: 254
    Password:
      type: string
      format: password
      minLength: 1
    NewUser:
      type: object
      properties:
        username:
          $ref: '#/components/schemas/Username'
        email:
          $ref: '#/components/schemas/Email'
        password:
          $ref: '#/components/schemas/Password'
      required:
        - username
        - email
        - password
    Credentials:
      type: object
      properties:
        email:
          type: string
        password:
          $ref: '#/components/schemas/Password'
      required:
        - email
        - password
    UserChanges:
      type: object
      minProperties: 1
      properties:
        username:
          $ref: '#/components/schemas/Username'
        email:
          $ref: '#/components/schemas/Email'
        password:
          $ref: '#/components/schemas/Password'
        bio:
          type: string
        image:
          type: string
    User:
      type: object
      properties:
        username:
          type: string
        email:
          type: string
        bio:
          type: string
        image:
          type: string
        token:
          type: string
      required:
        - username
        - email
        - bio
        - image
        - token
    SingleUser:
      type: object
      properties:
        user:
          $ref: '#/components/schemas/User'
      required:
        - user
  securitySchemes:
    token:
      type: apiKey
      in: header
      name: Authorization
      description: The word `Token`, a space, and the JWT that registering or logging in gave.
x-routebook-settings:
  basePath: /api
  docs: true
  cors: true
