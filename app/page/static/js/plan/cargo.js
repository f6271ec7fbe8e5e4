// Parcels and pickups in words. Volume is named only where a day gives one.

import { count, kg, m3, sum } from "voltwing/lib/format.js";

export function size(weight_kg, volume_m3) {
  return volume_m3 > 0 ? `${kg(weight_kg)}, ${m3(volume_m3)}` : kg(weight_kg);
}

export function parcelSize(...places) {
  return size(total(places, "weight_kg"), total(places, "volume_m3"));
}

export function pickupSize(...places) {
  return size(total(places, "pickup_kg"), total(places, "pickup_m3"));
}

/** "3 parcels, 12.0 kg". */
export function parcelsText(parcels, noun = "parcel") {
  return `${count(parcels.length, noun)}, ${parcelSize(...parcels)}`;
}

/** The same for what these calls deliver; null if they deliver nothing. */
export function parcelsOf(calls) {
  const places = calls.map((call) => call.place).filter((place) => place.hasParcel);
  return places.length ? parcelsText(places) : null;
}

export function pickupsOf(calls) {
  const places = calls.map((call) => call.place).filter((place) => place.hasPickup);
  return places.length ? `${count(places.length, "pickup")}, ${pickupSize(...places)}` : null;
}

/** Whether the load does more than shrink from the depot on, or is bound by volume: then it is worth showing. */
export function loadMatters({ trips, deliveries, type }) {
  return trips.length > 1 || deliveries.some((call) => call.place.hasPickup) || type.capacity_m3 > 0;
}

function total(places, field) {
  return sum(places, (place) => place[field]);
}
