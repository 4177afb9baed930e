import { BASIC_ADDRESS } from '../../c64/basic-addresses';
import { BASIC_ERRORS } from '../../c64/basic-errors';
import { TOKEN } from '../../c64/basic-keywords';
import { LOGICAL_DEVICE } from '../../c64/bload-statements';
import { KERNAL_JUMP_TABLE } from '../../c64/kernal-entries';
import { SYSTEM } from '../../c64/system-variables';

/** Seven bytes that the ROMs clear at reset and never use. They outlive the program, as BLOAD needs. */
const SETTINGS = 0x0334;

/** The symbols that the routines can use. */
export const RUNTIME_SYMBOLS: Readonly<Record<string, number>> = {
  ...SYSTEM,
  ...Object.fromEntries(KERNAL_JUMP_TABLE.map(({ name, address }) => [name, address])),
  ...BASIC_ADDRESS,
  ...Object.fromEntries(
    BASIC_ERRORS.map(({ message, number }) => [`ERROR_${message.replace("'", '').replaceAll(' ', '_')}`, number]),
  ),
  TOKEN_FOR: TOKEN.FOR,
  TOKEN_GOSUB: TOKEN.GOSUB,
  LOGICAL_PRINT: LOGICAL_DEVICE.PRINT,
  NO_HEADER: 2,

  // BLTUC moves the bytes from LOWTR up to HIGHTR so that they end at HIGHDS. FNDLIN leaves its line in LOWTR.
  HIGHDS: 0x58,
  HIGHTR: 0x5a,
  LOWTR: 0x5f,

  // Working storage is that of LOAD and SAVE, which evaluating an expression leaves alone.
  pointer: SYSTEM.EAL,
  count: SYSTEM.SAL,
  name_descriptor: SYSTEM.MEMUSS,
  gap: SYSTEM.MEMUSS,
  bank: SYSTEM.STAL,
  header: SYSTEM.STAL + 1,
  compare: SYSTEM.VERCKK,
  stage: SYSTEM.VERCK,

  // Only while a file is being read, when no expression is evaluated.
  queue: SYSTEM.TEMPF1,
  queue_length: SYSTEM.TEMPF1 + 4,
  queue_index: SYSTEM.TEMPF1 + 5,

  // Indexed by logical device, of which there is no 0 or 3.
  assignments: SETTINGS - 1,
  last_unit: SETTINGS + 2,
  last_file: SETTINGS + 5,
  check_is_pending: SETTINGS + 6,
};
