import * as vscode from 'vscode';
import { CUSTOM_EVENT } from '../adapter/custom-messages';
import type { FromScreen, ScreenStatus, ToScreen } from '../views/screen/messages';
import type { MachineWorker } from './machine-worker';
import type { Machines } from './machines';
import { loadPage } from './webview-page';

const VIEW_TYPE = 'breadbin.screen';
const MUTED_KEY = 'screen.isMuted';
const ENDED: ScreenStatus = {
  kind: 'status',
  state: 'ended',
  isWarp: false,
  showsBeam: false,
  suggestsJoystick: false,
};

/** The C64's screen, beside the editor. One panel serves every run, so it stays where the user puts it. */
export class ScreenPanel {
  private panel?: vscode.WebviewPanel;
  private machine?: MachineWorker;
  private link?: vscode.Disposable;
  /** The page has loaded, and can take messages. */
  private isReady = false;

  constructor(
    private readonly context: vscode.ExtensionContext,
    machines: Machines,
  ) {
    context.subscriptions.push(
      machines.onDidChangeCurrent((machine) => this.attach(machine)),
      vscode.debug.onDidReceiveDebugSessionCustomEvent(({ event }) => {
        if (event === CUSTOM_EVENT.OPENED) this.show(true);
      }),
      vscode.commands.registerCommand('breadbin.showScreen', () => this.show(false)),
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: async (panel) => this.adopt(panel),
      }),
    );
  }

  private show(preserveFocus: boolean): void {
    if (this.panel) return this.panel.reveal(undefined, preserveFocus);
    const where = { viewColumn: vscode.ViewColumn.Beside, preserveFocus };
    this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'C64 Screen', where, { retainContextWhenHidden: true }));
  }

  private adopt(panel: vscode.WebviewPanel): void {
    if (this.panel) return void panel.dispose();
    this.panel = panel;
    panel.iconPath = vscode.Uri.joinPath(this.context.extensionUri, 'media', 'icon.png');
    loadPage(panel.webview, this.context.extensionUri, 'screen');
    panel.webview.onDidReceiveMessage((message: FromScreen) => this.receive(message));
    panel.onDidChangeViewState(() => this.announce());
    panel.onDidDispose(() => {
      [this.panel, this.isReady] = [undefined, false];
      this.announce();
    });
  }

  private attach(machine: MachineWorker | undefined): void {
    this.machine?.post('screen', { kind: 'hidden' } satisfies FromScreen);
    this.link?.dispose();
    this.machine = machine;
    this.link = machine?.listen<ToScreen>('screen')((message) => void this.panel?.webview.postMessage(message));
    this.announce();
  }

  /** Tells the machine whether anyone is looking, and the page if there is no machine. */
  private announce(): void {
    this.machine?.post('screen', {
      kind: this.isReady && this.panel?.visible ? 'shown' : 'hidden',
    } satisfies FromScreen);
    if (!this.machine) void this.panel?.webview.postMessage(ENDED);
  }

  private receive(message: FromScreen): void {
    if (message.kind === 'shown') {
      this.isReady = true;
      const isMuted = this.context.globalState.get(MUTED_KEY, false);
      void this.panel?.webview.postMessage({ kind: 'mute', isMuted } satisfies ToScreen);
      this.announce();
    } else if (message.kind === 'mute') {
      void this.context.globalState.update(MUTED_KEY, message.isMuted);
    } else if (message.kind === 'savePng') {
      void vscode.commands.executeCommand('breadbin.saveScreenshot');
    } else if (message.kind === 'pasteClipboard') {
      void vscode.env.clipboard.readText().then((text) => this.receive({ kind: 'paste', text }));
    } else {
      this.machine?.post('screen', message);
    }
  }
}
