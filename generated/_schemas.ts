// Do not edit: routebook generate writes '_schemas.ts' from the route files.
/** A failure, as RFC 9457 problem details. */
export interface Problem {
  /** A URI that names the kind of problem. */
  type: string;
  title: string;
  status: number;
  detail: string;
  /** The path of the request. */
  instance: string;
  /** The invalid inputs. */
  errors?: {
    in: 'path' | 'query' | 'header' | 'cookie' | 'matrix' | 'session' | 'body';
    /** A JSON Pointer. */
    pointer: string;
    detail: string;
  }[];
  [k: string]: unknown;
}

export interface Change {
  id: number;
  kind: 'added' | 'photographed' | 'removed';
  petId: number;
}

export interface Owner {
  id: number;
  name: string;
  email?: string;
}

export interface OwnerInput {
  name: string;
  email?: string;
}

export interface OwnerRequest {
  name: string;
  email?: string;
}

export interface Pet {
  id: number;
  name: string;
  born?: string;
  tags?: string[];
}

export interface PetResult {
  id: number;
  name: string;
  born?: string;
  tags?: readonly string[];
}

export interface PetInput {
  name: string;
  born?: string;
  tags?: string[];
}

export interface PetRequest {
  name: string;
  born?: string;
  tags?: readonly string[];
}
