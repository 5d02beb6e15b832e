/** What a column or a variable of a trajectory file may stand for. */
export type Role = 'id' | 'member' | 'time' | 'date' | 'longitude' | 'latitude' | 'pressure' | 'height' | 'depth';

/** Names are compared by their letters and digits alone, and the surer spellings come first. */
const SPELLINGS: Readonly<Record<Role, readonly RegExp[]>> = {
  id: [
    /^id$/,
    /^(traj|trajectory|tra|parcel|particle|track|path|line|drifter|buoy|float|storm)(id|no|nr|num|number|index|name)?$/,
    /^([pst]id|ident|identifier|platform(id|code)|name)$/,
  ],
  member: [/^(member|ensemble|ensemblemember|ens\d?|realization|realisation)$/],
  time: [/^time$/, /^(t|times|xtime|age|hourinc|hours|elapsed(time)?|leadtime|zeit)$/, /^(time)?step$/],
  date: [/^(datetime|timestamp|validtime|isotime)$/, /^(date|datum)$/],
  longitude: [/^(lon|longitude)$/, /^(long|lng|lons|longitudes|xlong?|rlon|gridlongitude|navlon|locationlong)$/],
  latitude: [/^(lat|latitude)$/, /^(lats|latitudes|[xy]lat|rlat|gridlatitude|navlat|locationlat)$/],
  pressure: [/^(pressure|airpressure)$/, /^(p|pres|press|prs|plev|pressurelevel|druck|hpa)$/],
  height: [/^(height|altitude)$/, /^(z|alt|hgt|elevation|elev|heightagl|heightasl|heightmsl|agl|amsl)$/],
  depth: [/^depth$/],
};

/** The place of the name that most surely has the role, or −1. */
export function indexOfRole(names: readonly string[], role: Role): number {
  const plain = names.map((name) => name.toLowerCase().replace(/[^\p{L}\d]/gu, ''));
  const found = SPELLINGS[role].map((spelling) => plain.findIndex((name) => spelling.test(name)));
  return found.find((index) => index >= 0) ?? -1;
}
