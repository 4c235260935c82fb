import { problem } from 'routebook';
import type { Owner, OwnerInput } from '../generated/owners.js';
import type { Pet, PetInput } from '../generated/pets.js';

type PetRecord = Pet & { ownerId: number };

/** The clinic's records, in memory. */
export function openClinic() {
  const owners = new Map<number, Owner>([[1, { id: 1, name: 'Sample Owner', email: 'owner@example.com' }]]);
  const pets = new Map<number, PetRecord>([[1, { id: 1, ownerId: 1, name: 'Leo', born: '2020-09-07', tags: ['cat'] }]]);
  let lastId = 1;

  function owner(id: number): Owner {
    const found = owners.get(id);
    if (!found) throw problem(404, { detail: `There is no owner ${id}.` });
    return found;
  }

  function pet(ownerId: number, id: number): Pet {
    const found = pets.get(id);
    if (found?.ownerId !== ownerId) throw problem(404, { detail: `Owner ${ownerId} has no pet ${id}.` });
    return found;
  }

  return {
    owner,
    pet,
    findOwners: (name = '') =>
      [...owners.values()].filter((each) => each.name.toLowerCase().includes(name.toLowerCase())),
    petsOf(ownerId: number): Pet[] {
      const { id } = owner(ownerId);
      return [...pets.values()].filter((each) => each.ownerId === id);
    },
    addOwner(details: OwnerInput): Owner {
      const added = { ...details, id: ++lastId };
      owners.set(added.id, added);
      return added;
    },
    addPet(ownerId: number, details: PetInput): Pet {
      const added = { ...details, ownerId: owner(ownerId).id, id: ++lastId };
      pets.set(added.id, added);
      return added;
    },
    removePet(ownerId: number, id: number): void {
      pets.delete(pet(ownerId, id).id);
    },
  };
}
