// A small dispatch system: it reads coldroute's plans and prints each van's stops.
// Stop it and start it again, and it goes on where it left off.
//
//   npm ci && NATS_URL=nats://127.0.0.1:4222 node dispatch.js
//
// Under permissions.conf, also set COLDROUTE_NATS_USER, COLDROUTE_NATS_PASSWORD and COLDROUTE_NATS_INBOX.
// On a leaf node that uses its hub's JetStream, set COLDROUTE_NATS_DOMAIN.
import { AckPolicy, jetstreamManager } from "@nats-io/jetstream";
import { Objm } from "@nats-io/obj";
import { connect } from "@nats-io/transport-node";

const env = process.env;
const nats = await connect({
  servers: (env.NATS_URL || "nats://127.0.0.1:4222").split(","),
  user: env.COLDROUTE_NATS_USER,
  pass: env.COLDROUTE_NATS_PASSWORD,
  inboxPrefix: env.COLDROUTE_NATS_INBOX,
  maxReconnectAttempts: -1,
});
const manager = await jetstreamManager(nats, { domain: env.COLDROUTE_NATS_DOMAIN });
const jetstream = manager.jetstream();

// A plan that is too large for one message comes without its routes. The whole plan is in the Object Store.
async function wholePlan(plan) {
  if (!plan.body_ref) return plan;
  const bucket = await new Objm(jetstream).open(plan.body_ref.bucket);
  const body = await bucket.getBlob(plan.body_ref.name);
  if (!body) throw new Error(`the body of ${plan.region_id}'s plan is not in ${plan.body_ref.bucket}`);
  return JSON.parse(new TextDecoder().decode(body));
}

// This stands for the dispatch system's database.
const revisions = new Map();

// A plan may come twice, or after a newer one, so only the highest revision is kept.
function post(plan) {
  const key = JSON.stringify([plan.batch_id, plan.region_id]);
  if (plan.revision <= (revisions.get(key) ?? 0)) return;
  console.log(`${plan.batch_id}, region ${plan.region_id}, revision ${plan.revision}: ${plan.status}`);
  if (plan.status !== "solved" && plan.status !== "partial") return; // the routes of an earlier revision stand
  revisions.set(key, plan.revision);
  for (const route of plan.van_routes) {
    const van = route.van ? `${route.van}, trip ${route.trip},` : route.vehicle;
    const stops = route.stops.map((stop) => `${stop.order} (+${Math.round(stop.arrival_minutes)} min)`);
    console.log(`  ${van} from ${route.satellite}: ${stops.join(" ")}`);
  }
  for (const { order, detail } of plan.unassigned) console.log(`  not served: ${order}: ${detail}`);
}

// This does nothing if the consumer exists with these settings.
await manager.consumers.add("COLDROUTE_PLANS", {
  durable_name: "dispatch",
  filter_subject: "coldroute.plans.>",
  ack_policy: AckPolicy.Explicit,
});
const consumer = await jetstream.consumers.get("COLDROUTE_PLANS", "dispatch");
// One at a time: a plan that waited in the client would time out, and come again.
for await (const message of await consumer.consume({ max_messages: 1 })) {
  post(await wholePlan(message.json()));
  message.ack(); // only now, so that a crash loses no plan
}
