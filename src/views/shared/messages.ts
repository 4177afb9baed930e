/** What the VIC, sprite and timeline views are sent: all that they show, or why there is nothing. */
export type ToInspector<Model> = { kind: 'model'; model: Model; isRunning: boolean } | { kind: 'empty'; text: string };

export type FromInspector = { kind: 'shown' | 'hidden' } | { kind: 'goTo'; cycle: number; description: string };
