import { collectDefaultMetrics, Counter, Gauge, Registry } from 'prom-client';
import type { HttpResponse } from '../telemetry/endpoint.ts';
import { grpcCodes } from './grpc-status.ts';
import type { ConnectProxy } from './proxy.ts';

/** The metrics of one gateway. */
export class GatewayMetrics {
  readonly #registry = new Registry();
  readonly #calls = new Counter({
    name: 'outrigger_gateway_calls_total',
    help: 'Calls that were FORWARDED, or that the gateway answered with this gRPC status.',
    labelNames: ['result'],
    registers: [this.#registry],
  });
  readonly #open = this.#gauge('outrigger_gateway_open_calls', 'Calls that are open.');
  readonly #held = this.#gauge('outrigger_gateway_held_calls', 'Calls that wait for a server.');

  constructor() {
    collectDefaultMetrics({ register: this.#registry, eventLoopMonitoringPrecision: 250 });
    for (const result of ['FORWARDED', ...Object.keys(grpcCodes)]) this.#calls.inc({ result }, 0);
  }

  countCall(result: string): void {
    this.#calls.inc({ result });
  }

  async scrape({ calls, heldCalls }: ConnectProxy): Promise<HttpResponse> {
    this.#open.set(calls);
    this.#held.set(heldCalls);
    return { status: 200, body: await this.#registry.metrics(), contentType: this.#registry.contentType };
  }

  #gauge(name: string, help: string): Gauge {
    return new Gauge({ name, help, registers: [this.#registry] });
  }
}
