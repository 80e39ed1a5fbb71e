type Argument = string | number | { base64: string };
export type Command = readonly Argument[];

const words = (text: string) => new Set(text.trim().split(/\s+/));

const ONLY_READS = words(`
  BITCOUNT BITFIELD_RO BITPOS DBSIZE DUMP ECHO EVAL_RO EVALSHA_RO EXISTS EXPIRETIME FCALL_RO GEODIST GEOHASH GEOPOS
  GEOSEARCH GET GETBIT GETRANGE HEXISTS HGET HGETALL HKEYS HLEN HMGET HRANDFIELD HSCAN HSTRLEN HVALS INFO KEYS LASTSAVE
  LCS LINDEX LLEN LPOS LRANGE MGET PEXPIRETIME PING PTTL RANDOMKEY ROLE SCAN SCARD SDIFF SINTER SINTERCARD SISMEMBER
  SMEMBERS SMISMEMBER SORT_RO SRANDMEMBER SSCAN STRLEN SUNION TIME TTL TYPE XINFO XLEN XPENDING XRANGE XREAD XREVRANGE
  ZCARD ZCOUNT ZDIFF ZINTER ZINTERCARD ZLEXCOUNT ZMSCORE ZRANDMEMBER ZRANGE ZRANGEBYLEX ZRANGEBYSCORE ZRANK ZREVRANGE
  ZREVRANGEBYLEX ZREVRANGEBYSCORE ZREVRANK ZSCAN ZSCORE ZUNION
`);
const WITHOUT_ONE_REPLY = /^([PS]?(UN)?SUBSCRIBE|MONITOR|P?SYNC|REPLCONF)$/;
const ENDS_A_TRANSACTION = words('MULTI EXEC DISCARD RESET QUIT');

export function commandName([name]: Command): string {
  return String(name).toUpperCase();
}

export function onlyReads(command: Command): boolean {
  return ONLY_READS.has(commandName(command));
}

/** Why a task cannot send this command, or undefined if it can. */
export function problemWithCommand(command: Command): string | undefined {
  if (typeof command[0] !== 'string' || !/^\S+$/.test(command[0])) {
    return "must start with the command's name, and have each word as an item of its own: ['GET', 'key']";
  }
  const name = commandName(command);
  if (
    WITHOUT_ONE_REPLY.test(name) ||
    /^(CLIENT REPLY|SCRIPT DEBUG)$/.test(`${name} ${commandName(command.slice(1))}`)
  ) {
    return `cannot be this ${name} command, since a task needs exactly one reply to each command`;
  }
  return undefined;
}

export function endsTransaction(command: Command): boolean {
  return ENDS_A_TRANSACTION.has(commandName(command));
}

export function toWire(command: Command): (string | Buffer)[] {
  return command.map((item) => (typeof item === 'object' ? Buffer.from(item.base64, 'base64') : String(item)));
}
