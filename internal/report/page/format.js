// Numbers, times and places as people read them.

const numberFormat = (least, most) => new Intl.NumberFormat('en', {minimumFractionDigits: least, maximumFractionDigits: most}).format;
const amount = numberFormat(0, 3);
const rounded = numberFormat(0, 1);
const money = numberFormat(2, 2);
const kilometres = km => `${rounded(km)} km`;
const count = (n, noun) => `${amount(n)} ${noun}${n === 1 ? '' : 's'}`;
const sum = (items, value) => items.reduce((total, item) => total + value(item), 0);
const twoDigits = n => String(n).padStart(2, '0');
const sentence = code => code.charAt(0).toUpperCase() + code.slice(1).replaceAll('_', ' ');
const loadText = holder => amount(holder.load) + (holder.capacity ? ` / ${amount(holder.capacity)}` : '');
const dotted = (...parts) => parts.filter(Boolean).join(' · ');

function duration(minutes) {
  if (minutes < 1) return '<1 min';
  const whole = Math.round(minutes);
  return whole < 60 ? `${whole} min` : `${Math.floor(whole / 60)} h ${whole % 60} min`;
}

// clockOf gives the region's wall clock or, where it has no start, hours and minutes from minute 0.
function clockOf(settings) {
  if (!settings.length) {
    return minutes => {
      const whole = Math.abs(Math.round(minutes));
      return `${minutes <= -0.5 ? '−' : ''}${Math.floor(whole / 60)}:${twoDigits(whole % 60)}`;
    };
  }
  return minutes => {
    const setting = settings.findLast(s => s.from <= minutes) ?? settings[0];
    const wall = Math.round(minutes + setting.ahead);
    const days = Math.floor(wall / 1440);
    const ofDay = wall - days * 1440;
    const otherDay = days ? `\u00a0${days > 0 ? '+' : '−'}${Math.abs(days)}d` : '';
    return `${twoDigits(Math.floor(ofDay / 60))}:${twoDigits(ofDay % 60)}${otherDay}`;
  };
}

function startText(plan) {
  if (!plan.start) return 'times are h:mm from the start';
  // The date is the region's own, wherever the reader is.
  const day = new Date(plan.start.slice(0, 10));
  return day.toLocaleDateString('en-GB', {weekday: 'short', day: 'numeric', month: 'short', year: 'numeric', timeZone: 'UTC'});
}

function windowText(stop, clock) {
  const from = stop.window_from_minutes, to = stop.window_to_minutes;
  if (from === undefined) return to === undefined ? '' : `by ${clock(to)}`;
  return to === undefined ? `from ${clock(from)}` : `${clock(from)}–${clock(to)}`;
}

function timingText(stop) {
  if (stop.late) return `${duration(stop.late_minutes)} late`;
  return stop.wait_minutes >= 0.5 ? `waits ${duration(stop.wait_minutes)}` : '';
}

function coordinatesText(place) {
  if (place.lat !== undefined && place.lon !== undefined) return `${place.lat.toFixed(5)}, ${place.lon.toFixed(5)}`;
  return place.x !== undefined && place.y !== undefined ? `(${amount(place.x)}; ${amount(place.y)})` : '';
}
