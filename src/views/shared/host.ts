interface WebviewApi<State> {
  postMessage(message: unknown): void;
  getState(): State | undefined;
  setState(state: State): void;
}

declare function acquireVsCodeApi<State>(): WebviewApi<State>;

export interface Host<FromView, State> extends Omit<WebviewApi<State>, 'postMessage'> {
  post(message: FromView): void;
}

/** A webview's line to its feed. */
export function connect<ToView, FromView, State = never>(receive: (message: ToView) => void): Host<FromView, State> {
  const api = acquireVsCodeApi<State>();
  window.addEventListener('message', ({ data }: MessageEvent<ToView>) => receive(data));
  return {
    post: (message) => api.postMessage(message),
    getState: () => api.getState(),
    setState: (state) => api.setState(state),
  };
}
