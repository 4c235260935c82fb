# yaml-language-server: $schema=../schema/routebook.schema.json
info:
  title: Pet clinic
  version: 1.0.0
  description: Owners, their pets and the pets' visits. The data is kept in memory.

docs: true
sessions: {}
static:
  - { path: /assets/**, directory: public }
