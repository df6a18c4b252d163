import { text } from 'node:stream/consumers'
import { parseArgs } from 'node:util'
import { InputError } from '../errors/input-error.js'
import { forgetFailedSignIns } from '../lists/user.js'
import { roles } from '../store/access.js'
import { randomPassword, reasonForRefusal } from '../server/first-start.js'
import { UsageError } from './command.js'
import { withProject } from './project/open.js'

export const usage = `keystone-atlas user EMAIL [--name NAME] [--role ROLE] [--password PASSWORD]

Adds the user, or resets their password. With only --name or --role, a user keeps their password.

  --role       ${roles.join(', ')}; a new user is a viewer, and the very first an admin
  --password   "-" reads it from standard input; without it, a random one is printed`

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { name: { type: 'string' }, role: { type: 'string' }, password: { type: 'string' } },
  })
  if (positionals.length !== 1) throw new UsageError("Give the user's email address.")
  const { name, role } = values
  if (role !== undefined && !roles.some(known => known === role))
    throw new UsageError(`"${role}" is not a role.`)
  const email = positionals[0].trim().toLowerCase()
  const chosen =
    values.password === '-' ? (await text(process.stdin)).replace(/\r?\n$/, '') : values.password

  await withProject(async context => {
    const users = context.sudo().db.User
    const existing = await users.findOne({ where: { email } })
    const keepsPassword = existing && chosen === undefined && (name ?? role) !== undefined
    const password = keepsPassword ? undefined : (chosen ?? randomPassword())

    const usualRole = (await users.count()) === 0 ? 'admin' : 'viewer'
    const saving = existing
      ? users.updateOne({ where: { email }, data: { name, role, password } })
      : users.createOne({
          data: { email, password, name: name ?? email.split('@')[0], role: role ?? usualRole },
        })
    const user = await saving.catch((cause: Error) => {
      throw new InputError(`${email} was not saved: ${reasonForRefusal(cause)}`, { cause })
    })
    await forgetFailedSignIns(context, email)

    console.log(`${existing ? 'Updated' : 'Added'} ${email} (${user.role}).`)
    if (chosen === undefined && password) console.log(`Password: ${password}`)
  })
}
