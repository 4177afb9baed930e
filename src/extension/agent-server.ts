// The bundle dist/agent-server.js, which holds the MCP SDK and is loaded only when an agent is to be served.
export { ToolsFolder } from '../mcp/project/tools-folder';
export { newToken } from '../mcp/transport/guard';
export { serveHttp } from '../mcp/transport/http';
