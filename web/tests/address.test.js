// The address belongs to the user's last action.

import assert from "node:assert/strict";
import { test } from "node:test";
import { address, navigate, selectWire, updateAddress, updateAddressWhenLoaded } from "../address";

test("Back returns to a view that was changed just before it was left", ({ mock }) => {
  const replace = mock.method(history, "replaceState");
  navigate({ screen: "solution", id: "a" });
  selectWire(1);
  updateAddress({ sort: "cost" });
  navigate({ screen: "home" });
  assert.equal(replace.mock.calls.at(-1).arguments[2], "#/solutions/a?wire=1&sort=cost");
});

test("a reply selects its wire only if the user has done nothing since", async () => {
  navigate({ screen: "solution", id: "a" });
  const { signal } = new AbortController();
  await updateAddressWhenLoaded(Promise.resolve({ wire: 1 }), signal);
  assert.equal(address.value.wire, 1);

  const late = updateAddressWhenLoaded(Promise.resolve({ wire: 2 }), signal);
  selectWire(3);
  await late;
  assert.equal(address.value.wire, 3);

  await updateAddressWhenLoaded(Promise.resolve({ wire: 4 }), AbortSignal.abort());
  assert.equal(address.value.wire, 3);
});
