// Checks the parameters that CloudFormation would refuse late or take wrongly. serverless.yml calls these for values.

/** S3 takes 63 characters, and the account and the longest region take the rest. */
const BUCKET = /^[a-z0-9][a-z0-9-]{0,34}$/;

/** A stage may have capitals, and a bucket's name may not. */
exports.bucket = async ({ resolveVariable }) => {
  const name = String(await resolveVariable("param:bucket")).toLowerCase();
  if (BUCKET.test(name)) return name;
  throw new Error(
    `"${name}" cannot name the bucket: give --param="bucket=NAME", of up to 35 letters, digits and hyphens`,
  );
};

/** Step Functions would read 0 as no limit at all. */
exports.batchConcurrency = async ({ resolveVariable }) => {
  const given = await resolveVariable("param:batchConcurrency");
  if (/^[1-9]\d*$/.test(given) && Number(given) <= 10_000) return Number(given);
  throw new Error(`batchConcurrency must be a whole number from 1 to 10000, not "${given}"`);
};

async function batchDays({ resolveVariable }) {
  const given = String(await resolveVariable("param:batchDays"));
  if (given === "never" || /^[1-9]\d{0,4}$/.test(given)) return given;
  throw new Error(`batchDays must be a positive whole number or "never", not "${given}"`);
}

/** A rule that is switched off still needs a number. */
exports.batchDays = async (context) => Number(await batchDays(context)) || 1;
exports.batchExpiry = async (context) => ((await batchDays(context)) === "never" ? "Disabled" : "Enabled");
