# yaml-language-server: $schema=../node_modules/routebook/schema/route-file.schema.json
tags: Users
responses:
  default: Errors

routes:
  register:
    post: /users
    summary: Register a new user
    security: []
    request:
      body: { fields: { user: NewUser } }
    responses:
      201: SingleUser

  login:
    post: /users/login
    summary: Log in
    security: []
    request:
      body: { fields: { user: Credentials } }
    responses:
      200: SingleUser

  getCurrentUser:
    get: /user
    summary: Get the current user
    responses:
      200: SingleUser

  updateCurrentUser:
    put: /user
    summary: Update the current user
    request:
      body: { fields: { user: UserChanges } }
    responses:
      200: SingleUser

schemas:
  Username: { type: string, minLength: 1, maxLength: 100 }
  Email: { type: email, maxLength: 254 }
  Password: { type: string, format: password, minLength: 1 }

  NewUser:
    fields: { username: Username, email: Email, password: Password }

  Credentials:
    fields: { email: string, password: Password }

  UserChanges:
    minProperties: 1
    fields:
      username?: Username
      email?: Email
      password?: Password
      bio?: string
      image?: string

  User:
    fields: { username: string, email: string, bio: string, image: string, token: string }

  SingleUser:
    fields: { user: User }
