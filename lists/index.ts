import { Place } from './place.js'
import { User } from './user.js'

export const lists = { Place, User }
