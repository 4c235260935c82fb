import { reply } from 'routebook';
import type { PetsHandlers, Services } from '../generated/pets.js';

export default ({ clinic }: Services): PetsHandlers => ({
  listPets: ({ path }) => clinic.petsOf(path.ownerId),
  getPet: ({ path }) => clinic.pet(path.ownerId, path.petId),
  addPet({ path, body }, exchange) {
    const pet = clinic.addPet(path.ownerId, body);
    return reply(201, pet, { Location: exchange.link('getPet', { path: { ...path, petId: pet.id } }) });
  },
  removePet: ({ path }) => clinic.removePet(path.ownerId, path.petId),
});
