import type { RegisterField } from '../c64/facts';
import { hex } from '../c64/hex';
import { knownAddress } from '../c64/known-addresses';
import { regionAt } from '../c64/memory-map';

/** What an address is on a C64, in Markdown. Undefined for plain RAM. */
export function addressHelp(address: number): string | undefined {
  const known = knownAddress(address);
  if (known) {
    const fields = (known.fields ?? []).map((field) => `\n- ${bitsOf(field)}, ${field.name}: ${field.description}`);
    return `**${known.name}** (${hex(address)}): ${known.description}${fields.length ? '\n' : ''}${fields.join('')}`;
  }
  const region = Number.isInteger(address) ? regionAt(address) : undefined;
  if (!region || region.kind === 'ram') return undefined;
  return `**${region.name}** (${hex(region.start)}-${hex(region.end - 1)}): ${region.description}`;
}

function bitsOf({ mask }: RegisterField): string {
  const [highest, lowest] = [mask, mask & -mask].map((bits) => 31 - Math.clz32(bits));
  return highest === lowest ? `bit ${highest}` : `bits ${highest}-${lowest}`;
}
