/** The half of a view that lives beside the debugger: it takes the webview's messages, and posts what to show. */
export interface Feed<FromView> {
  receive(message: FromView): void;
}
