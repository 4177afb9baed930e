import { BASIC_ERRORS } from '../../c64/basic-errors';
import { TOKEN } from '../../c64/basic-keywords';
import { LOGICAL_DEVICE } from '../../c64/bload-statements';
import { KERNAL_JUMP_TABLE } from '../../c64/kernal-entries';
import { SYSTEM } from '../../c64/system-variables';

/** The well-known routines of BASIC that the runtime calls. They are at these addresses in every C64. */
export const BASIC_CALLS = {
  BLTU: 0xa3bf,
  REASON: 0xa408,
  ERROR: 0xa437,
  LNKPRG: 0xa533,
  FNDLIN: 0xa613,
  RUNC: 0xa659,
  NEWSTT: 0xa7ae,
  PRINT: 0xaaa0,
  FRMNUM: 0xad8a,
  CHKSTR: 0xad8f,
  FRMEVL: 0xad9e,
  CHKCOM: 0xaefd,
  PTRGET: 0xb08b,
  GETSPA: 0xb4f4,
  GARBAG: 0xb526,
  FRESTR: 0xb6a3,
  COMBYT: 0xb7f1,
  GETADR: 0xb7f7,
  LINPRT: 0xbdcd,
};

/** Seven bytes that the ROMs clear at reset and never use. They outlive the program, as BLOAD needs. */
const SETTINGS = 0x0334;

/** The symbols that the routines can use. */
export const RUNTIME_SYMBOLS: Readonly<Record<string, number>> = {
  ...SYSTEM,
  ...Object.fromEntries(KERNAL_JUMP_TABLE.map(({ name, address }) => [name, address])),
  ...BASIC_CALLS,
  ...Object.fromEntries(
    BASIC_ERRORS.map(({ message, number }) => [`ERROR_${message.replace("'", '').replaceAll(' ', '_')}`, number]),
  ),
  TOKEN_FOR: TOKEN.FOR,
  TOKEN_GOSUB: TOKEN.GOSUB,
  LOGICAL_PRINT: LOGICAL_DEVICE.PRINT,
  NO_HEADER: 2,

  // BLTU moves the bytes from LOWTR up to HIGHTR so that they end at HIGHDS. FNDLIN leaves its line in LOWTR.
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

  // Indexed by logical device, of which there is no 0 or 3.
  assignments: SETTINGS - 1,
  last_unit: SETTINGS + 2,
  last_file: SETTINGS + 5,
  check_is_pending: SETTINGS + 6,
};
