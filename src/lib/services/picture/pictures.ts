import { layOut } from '../../engine/plan/picture';
import type { Environment } from '../../engine/run/environment';
import { describeMember, type MemberDetail } from './detail';
import { listMembers, type Member } from './members';

/** What the preview's picture asks for. It reads storage alone. `place` counts within a type, from 0. */
export interface Pictures {
  layOut: typeof layOut;
  members(id: string, type: string, place: number, count: number): Promise<Member[]>;
  /** Undefined once the job has ended. */
  member(id: string, type: string, place: number): Promise<MemberDetail | undefined>;
}

export function pictures({ store }: Environment): Pictures {
  return {
    layOut,
    members: (id, type, place, count) => listMembers(store, id, type, place, count),
    member: (id, type, place) => describeMember(store, id, type, place),
  };
}
