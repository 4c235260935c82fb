import { openClinic } from './_clinic.js';

export const services = () => ({ clinic: openClinic() });
