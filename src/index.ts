export { type App, type AppOptions, createApp } from './server/app.js';
export type { ListenOptions, Server } from './server/network/listen.js';
export { ContractError, type Diagnostic } from './spec/diagnostics.js';

export { type InputError, problem, Problem } from './http/problem.js';
export { type Answer, reply, type Reply } from './engine/outcome.js';
export type { Attributes, Exchange } from './engine/exchange.js';

export { type Advice, advise } from './engine/advice.js';
export type { Filter } from './engine/filters.js';
export type { Session, SessionAttributes, SessionStore } from './engine/session.js';
export { type JwtClaims, type JwtOptions, jwtVerifier } from './web/security/jwt.js';
export type { Logger } from './engine/log.js';
export type { RequestEnd, RequestStart } from './engine/observe.js';

export type { Codec, CodecContext } from './codec/codec.js';
export type { Part } from './engine/request/part.js';
export { serverEvent, type ServerEvent } from './engine/response/server-event.js';

export { matches, type Predicate } from './web/router/predicate.js';
export { router, type Router } from './web/router/router.js';
export type { ModelProvider, TemplateEngine } from './engine/page.js';
export type { Socket, SocketHandler } from './engine/socket.js';
