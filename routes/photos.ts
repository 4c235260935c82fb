import { problem } from 'routebook';
import type { PhotosHandlers, Services } from '../generated/photos.js';

export default ({ clinic }: Services): PhotosHandlers => ({
  async uploadPhoto({ path, body: { photo } }) {
    if (!['image/png', 'image/jpeg'].includes(photo.type))
      return problem(415, { detail: `A photo is a PNG or a JPEG, and this is ${photo.type}.` });
    // The upload itself is gone once the request is answered.
    clinic.setPhoto(path.ownerId, path.petId, new Blob([await photo.arrayBuffer()], { type: photo.type }));
  },
  getPhoto({ path }, exchange) {
    const { photo } = clinic.pet(path.ownerId, path.petId);
    if (!photo) return problem(404, { detail: `Pet ${path.petId} has no photo.` });
    return exchange.checkNotModified({ etag: photo.version, lastModified: photo.changed }) ?? photo.image;
  },
});
