export enum Command {
  MEMORY_GET = 0x01,
  MEMORY_SET = 0x02,
  CHECKPOINT_SET = 0x12,
  CHECKPOINT_DELETE = 0x13,
  CONDITION_SET = 0x22,
  REGISTERS_GET = 0x31,
  REGISTERS_SET = 0x32,
  DUMP = 0x41,
  UNDUMP = 0x42,
  RESOURCE_GET = 0x51,
  RESOURCE_SET = 0x52,
  BANKS_AVAILABLE = 0x82,
  REGISTERS_AVAILABLE = 0x83,
  DISPLAY_GET = 0x84,
  CPU_HISTORY = 0x86,
  JOYPORT_SET = 0xa2,
  RESUME = 0xaa,
  RESET = 0xcc,
  AUTOSTART = 0xdd,
}

export enum EventType {
  CHECKPOINT = 0x11,
  JAM = 0x61,
  STOPPED = 0x62,
}

/** What a checkpoint watches for. */
export const OPERATION = { read: 1, write: 2, execute: 4 } as const;

export const ERROR_TEXT: Record<number, string | undefined> = {
  0x01: 'there is no such thing',
  0x02: 'there is no such memory space',
  0x80: 'the request has the wrong length',
  0x81: 'a value is out of range',
  0x82: 'it does not know this version of the protocol',
  0x83: 'it does not know the command',
  0x8f: 'it failed',
};
