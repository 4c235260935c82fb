import type { LiveExchange } from '../../engine/live-exchange.js';
import type { TemplateHelpers } from '../../engine/page.js';
import { hashedPath } from '../static/hashed-names.js';

export function helpersFor(exchange: LiveExchange): TemplateHelpers {
  const { settings } = exchange.runtime.contract;
  return {
    exchange,
    asset: (path) => exchange.basePath + hashedPath(settings.static, path),
  };
}
