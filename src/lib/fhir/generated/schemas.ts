// Made by `npm run generate`. Do not edit.
export const SCHEMAS = {
  DSTU2: () => import('./dstu2-schema'),
  STU3: () => import('./stu3-schema'),
  R4: () => import('./r4-schema'),
  R4B: () => import('./r4b-schema'),
  R5: () => import('./r5-schema'),
};
