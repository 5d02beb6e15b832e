import { fileError } from '../../data/errors.ts';
import { isCount } from '../bytes/numbers.ts';
import type { Input } from '../reader.ts';
import { counted } from '../text.ts';

/** The member that is asked for, once it is known to be among those of the file. */
export function chosenMember({ source, member = 0 }: Input, members: number): number {
  if (isCount(member) && member < members) return member;
  throw fileError(source.name, `has no member ${member}; it has ${counted(members, 'member')}, numbered from 0`);
}
