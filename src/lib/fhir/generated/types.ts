// Made by `npm run generate`. Do not edit.
import type * as DSTU2 from './dstu2-types';
import type * as STU3 from './stu3-types';
import type * as R4 from './r4-types';
import type * as R4B from './r4b-types';
import type * as R5 from './r5-types';

export type { DSTU2, STU3, R4, R4B, R5 };

export interface TypesByRelease {
  DSTU2: DSTU2.Types;
  STU3: STU3.Types;
  R4: R4.Types;
  R4B: R4B.Types;
  R5: R5.Types;
}
