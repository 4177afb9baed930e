import * as vscode from 'vscode';

/** Gives a webview one of the pages in `dist/views`. It may load that folder's scripts and styles, and nothing else. */
export function loadPage(webview: vscode.Webview, extensionUri: vscode.Uri, name: string): void {
  const folder = vscode.Uri.joinPath(extensionUri, 'dist', 'views');
  const url = (extension: string): vscode.Uri =>
    webview.asWebviewUri(vscode.Uri.joinPath(folder, `${name}.${extension}`));
  const policy = `default-src 'none'; script-src ${webview.cspSource}; style-src ${webview.cspSource}; base-uri 'none'; form-action 'none'`;
  webview.options = { enableScripts: true, localResourceRoots: [folder] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <link rel="stylesheet" href="${url('css')}">
  </head>
  <body><script src="${url('js')}"></script></body>
</html>`;
}
