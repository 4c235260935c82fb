// Do not edit: routebook generate writes 'photos.ts' from the route files.
import type * as routebook from 'routebook/generated';
import type * as application from './_application.js';

export type { Services } from './_application.js';

export interface PhotosHandlers {
  /** `POST /owners/{ownerId}/pets/{petId}/photo`: Upload a pet's photo */
  uploadPhoto: routebook.Handler<UploadPhotoInput, UploadPhotoResult, application.Exchange<undefined>>;
  /** `GET /owners/{ownerId}/pets/{petId}/photo`: Download a pet's photo */
  getPhoto: routebook.Handler<GetPhotoInput, GetPhotoResult, application.Exchange<undefined>>;
}

export interface UploadPhotoInput {
  path: {
    ownerId: number;
    petId: number;
  };
  body: {
    /** A PNG or JPEG image */
    photo: File;
  };
}

export type UploadPhotoResult = void | routebook.Reply<204> | routebook.Problem<404> | routebook.Problem<415>;

export interface GetPhotoInput {
  path: {
    ownerId: number;
    petId: number;
  };
}

export type GetPhotoResult = routebook.Bytes | routebook.Reply<200, routebook.Bytes> | routebook.Problem<404>;
