export interface PaletteColor {
  name: string;
  /** 0xRRGGBB. */
  rgb: number;
}

/** The VIC-II's sixteen colours, with the values of Philip "Pepto" Timmermann's Colodore model. */
export const PALETTE: readonly PaletteColor[] = [
  { name: 'black', rgb: 0x000000 },
  { name: 'white', rgb: 0xffffff },
  { name: 'red', rgb: 0x813338 },
  { name: 'cyan', rgb: 0x75cec8 },
  { name: 'purple', rgb: 0x8e3c97 },
  { name: 'green', rgb: 0x56ac4d },
  { name: 'blue', rgb: 0x2e2c9b },
  { name: 'yellow', rgb: 0xedf171 },
  { name: 'orange', rgb: 0x8e5029 },
  { name: 'brown', rgb: 0x553800 },
  { name: 'light red', rgb: 0xc46c71 },
  { name: 'dark gray', rgb: 0x4a4a4a },
  { name: 'gray', rgb: 0x7b7b7b },
  { name: 'light green', rgb: 0xa9ff9f },
  { name: 'light blue', rgb: 0x706deb },
  { name: 'light gray', rgb: 0xb2b2b2 },
];
