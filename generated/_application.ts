// Do not edit: routebook generate writes '_application.ts' from the route files.
import type * as routebook from 'routebook/generated';

/** What the export `services` of routebook.ts gives. */
export type Services = routebook.Exported<typeof import('../routes/routebook.js'), 'services'>;

/** The models that the YAML names. */
export interface Models {
  notice: routebook.ModelProvider<exchange<undefined>>;
}

export type { exchange as Exchange, principal as Principal };

/** The exchange, with links to this application's routes. */
type exchange<Who = unknown> = routebook.Exchange<Who, routebook.LinkTo<links>>;

/** What a security scheme's verifier gives. */
type principal<Scheme extends string> = routebook.Verified<routebook.Exported<typeof import('../routes/routebook.js'), 'verifiers'>, Scheme>;

/** The values that a link to each route takes. */
type links = {
  showOwnerForm: undefined;
  submitOwnerForm: undefined;
  showOwner: {
    path: { ownerId: number };
  };
  watchPets: undefined;
  listOwners: {
    query?: {
      name?: string;
      limit?: number;
    };
  };
  getOwner: {
    path: { ownerId: number };
  };
  addOwner: undefined;
  listPets: {
    path: { ownerId: number };
  };
  getPet: {
    path: {
      ownerId: number;
      petId: number;
    };
  };
  addPet: {
    path: { ownerId: number };
  };
  removePet: {
    path: {
      ownerId: number;
      petId: number;
    };
  };
  uploadPhoto: {
    path: {
      ownerId: number;
      petId: number;
    };
  };
  getPhoto: {
    path: {
      ownerId: number;
      petId: number;
    };
  };
};
