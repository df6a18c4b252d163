import { css } from '@emotion/css'
import { tokenSchema } from '@keystar/ui/style'
import { Text } from '@keystar/ui/typography'
import { addressAfterSignIn } from '../../common/admin-session.js'
import { CompassRose, titleFont, useProjectTitle } from '../navigation/project-title.js'
import { SignInForm } from '../session/sign-in-form.js'

const { color, size } = tokenSchema

const graticule = (degrees: number) =>
  `repeating-linear-gradient(${degrees}deg, ${color.border.muted} 0 1px, transparent 1px 96px)`

const page = css({
  boxSizing: 'border-box',
  minHeight: '100dvh',
  display: 'grid',
  gridTemplateColumns: 'minmax(0, 400px)',
  // Not centred, so that the form stays put when a message appears under it.
  placeContent: 'start center',
  padding: '14vh 16px 16px',
  backgroundImage: `${graticule(0)}, ${graticule(90)}`,
  backgroundPosition: 'center',
})
const card = css({
  display: 'grid',
  gap: 20,
  padding: 'clamp(20px, 6vw, 36px)',
  background: color.background.canvas,
  border: `1px solid ${color.border.neutral}`,
  borderRadius: size.radius.large,
  boxShadow: `0 8px 32px ${color.shadow.muted}`,
  header: { display: 'grid', justifyItems: 'center', gap: 12, textAlign: 'center' },
  h1: {
    margin: 0,
    minHeight: '1.2em',
    color: color.foreground.neutralEmphasis,
    font: `600 28px/1.2 ${titleFont}`,
    overflowWrap: 'anywhere',
  },
})

export function SignInPage() {
  const title = useProjectTitle()
  return (
    <main className={page}>
      <title>{title ? `Sign in · ${title}` : 'Sign in'}</title>
      <div className={card}>
        <header>
          <CompassRose size={52} />
          <h1>{title}</h1>
        </header>
        <SignInForm onSignedIn={() => location.replace(addressAfterSignIn(location.href))} />
        <Text size="small" color="neutralSecondary" align="center">
          Forgotten your password? An admin can give you a new one.
        </Text>
      </div>
    </main>
  )
}
