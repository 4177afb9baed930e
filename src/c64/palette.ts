export interface PaletteColor {
  name: string;
  /** 0xRRGGBB. */
  rgb: number;
}

/** The VIC-II's sixteen colours, with the values of Philip "Pepto" Timmermann's PAL measurements. */
export const PALETTE: readonly PaletteColor[] = [
  { name: 'black', rgb: 0x000000 },
  { name: 'white', rgb: 0xffffff },
  { name: 'red', rgb: 0x68372b },
  { name: 'cyan', rgb: 0x70a4b2 },
  { name: 'purple', rgb: 0x6f3d86 },
  { name: 'green', rgb: 0x588d43 },
  { name: 'blue', rgb: 0x352879 },
  { name: 'yellow', rgb: 0xb8c76f },
  { name: 'orange', rgb: 0x6f4f25 },
  { name: 'brown', rgb: 0x433900 },
  { name: 'light red', rgb: 0x9a6759 },
  { name: 'dark gray', rgb: 0x444444 },
  { name: 'gray', rgb: 0x6c6c6c },
  { name: 'light green', rgb: 0x9ad284 },
  { name: 'light blue', rgb: 0x6c5eb5 },
  { name: 'light gray', rgb: 0x959595 },
];
