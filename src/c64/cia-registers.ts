import { field, type IoRegister, type RegisterField } from './facts';

export const CIA1_BASE = 0xdc00;
export const CIA2_BASE = 0xdd00;

/** Register offsets, the same in both chips. */
export const CIA = {
  PORT_A: 0x0,
  PORT_B: 0x1,
  DIRECTION_A: 0x2,
  DIRECTION_B: 0x3,
  TIMER_A_LOW: 0x4,
  TIMER_A_HIGH: 0x5,
  TIMER_B_LOW: 0x6,
  TIMER_B_HIGH: 0x7,
  TOD_TENTHS: 0x8,
  TOD_SECONDS: 0x9,
  TOD_MINUTES: 0xa,
  TOD_HOURS: 0xb,
  SERIAL_DATA: 0xc,
  INTERRUPT_CONTROL: 0xd,
  CONTROL_A: 0xe,
  CONTROL_B: 0xf,
} as const;

export const CIA_INTERRUPT = { TIMER_A: 1, TIMER_B: 2, ALARM: 4, SERIAL: 8, FLAG: 0x10, ANY: 0x80 } as const;

export const CIA_CONTROL = {
  START: 0x01,
  PORT_OUTPUT: 0x02,
  TOGGLE: 0x04,
  ONE_SHOT: 0x08,
  LOAD: 0x10,
  COUNT_CNT: 0x20,
  /** Control register A only. */
  SERIAL_OUTPUT: 0x40,
  TOD_50_HZ: 0x80,
  /** Control register B only. */
  COUNT_TIMER_A: 0x40,
  SET_ALARM: 0x80,
} as const;

/** What CIA 2's port A is wired to. */
export const CIA2_PORT_A = {
  VIC_BANK: 0x03,
  RS232_OUT: 0x04,
  ATN_OUT: 0x08,
  CLOCK_OUT: 0x10,
  DATA_OUT: 0x20,
  CLOCK_IN: 0x40,
  DATA_IN: 0x80,
} as const;

type Entry = readonly [offset: number, name: string, description: string, fields?: RegisterField[]];

const JOYSTICK_FIELDS = ['up', 'down', 'left', 'right', 'fire'].map((name, bit) =>
  field(1 << bit, name, `0 while the joystick's ${name} switch is closed.`),
);

const CIA1_PORTS: Entry[] = [
  [CIA.PORT_A, 'PRA', 'Port A: a 0 selects a line of the keyboard matrix. Reads joystick 2.', JOYSTICK_FIELDS],
  [CIA.PORT_B, 'PRB', 'Port B: a 0 is a key held on a selected line. Reads joystick 1.', JOYSTICK_FIELDS],
];

const CIA2_PORTS: Entry[] = [
  [
    CIA.PORT_A,
    'PRA',
    "Port A: the VIC's bank and the serial bus.",
    [
      field(CIA2_PORT_A.VIC_BANK, 'VIC bank', '%11 is $0000, %10 is $4000, %01 is $8000, %00 is $c000.'),
      field(CIA2_PORT_A.RS232_OUT, 'TXD', 'RS-232 data out, on the user port.'),
      field(CIA2_PORT_A.ATN_OUT, 'ATN out', '1 pulls the line low.'),
      field(CIA2_PORT_A.CLOCK_OUT, 'clock out', '1 pulls the line low.'),
      field(CIA2_PORT_A.DATA_OUT, 'data out', '1 pulls the line low.'),
      field(CIA2_PORT_A.CLOCK_IN, 'clock in', '0 while anything pulls the line low.'),
      field(CIA2_PORT_A.DATA_IN, 'data in', '0 while anything pulls the line low.'),
    ],
  ],
  [CIA.PORT_B, 'PRB', 'Port B: the user port.'],
];

function controlFields(pin: string): RegisterField[] {
  return [
    field(CIA_CONTROL.START, 'start', '1 runs the timer.'),
    field(CIA_CONTROL.PORT_OUTPUT, 'port output', `1 shows underflows on ${pin}.`),
    field(CIA_CONTROL.TOGGLE, 'toggle', `An underflow toggles ${pin} (1) or pulses it for a cycle (0).`),
    field(CIA_CONTROL.ONE_SHOT, 'one shot', '1 stops the timer at its underflow.'),
    field(CIA_CONTROL.LOAD, 'load', 'Writing 1 loads the counter from the latch. Reads 0.'),
  ];
}

function commonEntries(line: string): Entry[] {
  const timer = (name: string, byte: string): string =>
    `Timer ${name}, ${byte} byte: reads the counter, writes the latch that reloads it.`;
  return [
    [CIA.DIRECTION_A, 'DDRA', 'Directions of port A: 1 is output.'],
    [CIA.DIRECTION_B, 'DDRB', 'Directions of port B: 1 is output.'],
    [CIA.TIMER_A_LOW, 'TALO', timer('A', 'low')],
    [CIA.TIMER_A_HIGH, 'TAHI', timer('A', 'high')],
    [CIA.TIMER_B_LOW, 'TBLO', timer('B', 'low')],
    [CIA.TIMER_B_HIGH, 'TBHI', timer('B', 'high')],
    [CIA.TOD_TENTHS, 'TOD10', 'Time of day, tenths of a second. A write starts the clock; a read unfreezes the time.'],
    [CIA.TOD_SECONDS, 'TODSEC', 'Time of day, seconds in BCD.'],
    [CIA.TOD_MINUTES, 'TODMIN', 'Time of day, minutes in BCD.'],
    [
      CIA.TOD_HOURS,
      'TODHR',
      'Time of day, hours. A write stops the clock; a read freezes the time that is read.',
      [field(0x1f, 'hours', '1 to 12, in BCD.'), field(0x80, 'PM', '1 after noon.')],
    ],
    [CIA.SERIAL_DATA, 'SDR', 'The shift register, on the user port.'],
    [
      CIA.INTERRUPT_CONTROL,
      'ICR',
      `${line} sources. A read gives those that have occurred and clears them; a write enables or disables them.`,
      [
        field(CIA_INTERRUPT.TIMER_A, 'timer A', 'Timer A underflow.'),
        field(CIA_INTERRUPT.TIMER_B, 'timer B', 'Timer B underflow.'),
        field(CIA_INTERRUPT.ALARM, 'alarm', 'The time of day reached the alarm.'),
        field(CIA_INTERRUPT.SERIAL, 'shift register', 'A byte was shifted in or out.'),
        field(CIA_INTERRUPT.FLAG, 'FLAG', 'The FLAG pin fell.'),
        field(
          CIA_INTERRUPT.ANY,
          line,
          `Read: this chip asks for an ${line}. Write: 1 enables the sources given, 0 disables them.`,
        ),
      ],
    ],
    [
      CIA.CONTROL_A,
      'CRA',
      'Controls timer A.',
      [
        ...controlFields('PB6'),
        field(CIA_CONTROL.COUNT_CNT, 'input', 'Counts cycles (0) or CNT pulses (1).'),
        field(CIA_CONTROL.SERIAL_OUTPUT, 'shift direction', 'The shift register receives (0) or sends (1).'),
        field(CIA_CONTROL.TOD_50_HZ, 'mains', 'The time of day expects 60 Hz (0) or 50 Hz (1).'),
      ],
    ],
    [
      CIA.CONTROL_B,
      'CRB',
      'Controls timer B.',
      [
        ...controlFields('PB7'),
        field(
          CIA_CONTROL.COUNT_CNT | CIA_CONTROL.COUNT_TIMER_A,
          'input',
          'Counts cycles (%00), CNT pulses (%01), timer A underflows (%10), or those while CNT is high (%11).',
        ),
        field(CIA_CONTROL.SET_ALARM, 'alarm', 'Writes to the time of day set the clock (0) or the alarm (1).'),
      ],
    ],
  ];
}

function registers(chip: string, base: number, entries: Entry[]): IoRegister[] {
  return entries.map(([offset, name, description, fields]) => ({
    address: base + offset,
    name: `${chip}_${name}`,
    description,
    ...(fields && { fields }),
  }));
}

export const CIA_REGISTERS: IoRegister[] = [
  ...registers('CIA1', CIA1_BASE, [...CIA1_PORTS, ...commonEntries('IRQ')]),
  ...registers('CIA2', CIA2_BASE, [...CIA2_PORTS, ...commonEntries('NMI')]),
];
