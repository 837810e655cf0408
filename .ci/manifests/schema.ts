import assert from 'node:assert/strict';

export interface Resource {
  apiVersion: string;
  kind: string;
  metadata: { name: string };
}

/** Checks a resource against the Kubernetes schema, refusing unknown fields as `kubectl apply --validate=strict` does. */
export async function checkSchema(resource: Resource): Promise<void> {
  const { apiVersion, kind, metadata } = resource;
  const models = (await import(`kubernetes-models/${apiVersion}/${kind}`)) as Record<string, { prototype: { validate(): void } }>;
  const [label, unread] = [`${kind} ${metadata.name}`, new Set<string>()];

  // The model's constructor would read every field.
  const model = Object.setPrototypeOf(watched(resource, '', unread), models[kind].prototype) as { validate(): void };
  assert.doesNotThrow(() => model.validate(), `${label} breaks the schema`);
  assert.ok(unread.size === 0, `${label} has unknown fields: ${[...unread].join(', ')}`);
}

// The validator lets unknown fields pass, but it reads every field that it knows. So those that it never reads are unknown.
function watched(value: unknown, path: string, unread: Set<string>): unknown {
  if (typeof value !== 'object' || value === null) {
    return value;
  }
  if (Array.isArray(value)) {
    return value.map((item, index) => watched(item, `${path}[${index}]`, unread));
  }

  const copy: Record<string, unknown> = {};
  for (const [key, field] of Object.entries(value)) {
    const [place, inner] = [`${path}.${key}`, watched(field, `${path}.${key}`, unread)];
    unread.add(place);
    Object.defineProperty(copy, key, {
      enumerable: true,
      get() {
        unread.delete(place);
        return inner;
      },
    });
  }
  return copy;
}
