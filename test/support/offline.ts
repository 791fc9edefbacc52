/** Whatever the developer's environment holds, no test and no process that it starts can reach an AWS account. */
for (const name of Object.keys(process.env))
  if (/^(AWS|EFFECT_SFN)_|^(HTTPS?|NO)_PROXY$/i.test(name)) delete process.env[name]

Object.assign(process.env, {
  AWS_EC2_METADATA_DISABLED: "true",
  AWS_CONFIG_FILE: "/dev/null",
  AWS_SHARED_CREDENTIALS_FILE: "/dev/null"
})
