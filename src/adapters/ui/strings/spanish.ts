import { spanishTrouble, spanishTroubleOnAndroid } from './spanish-trouble';
import type { AllStrings } from './strings';

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const spanish: AllStrings = {
  ...spanishTrouble,
  ok: 'Aceptar',
  cancel: 'Cancelar',
  tryAgain: 'Reintentar',
  signOut: 'Cerrar sesión',
  coverLabel: 'Bloqueo de la app',

  faceId: 'Face ID',
  touchId: 'Touch ID',
  iphonePasscode: 'el código del iPhone',
  ipadPasscode: 'el código del iPad',
  face: 'el reconocimiento facial',
  fingerprint: 'tu huella digital',
  screenLock: 'el bloqueo de pantalla',
  biometrics: 'el desbloqueo biométrico',

  setupTitle: 'Elige cómo desbloquear',
  setupBody: (unlocker) => `Vuelve a entrar al instante con ${unlocker}, sin que nadie más pueda.`,
  setupBodyNoPasscode: (unlocker) =>
    `Activa ${unlocker} en Ajustes para desbloquear la app con él.`,
  setupBodyNoScreenLock:
    'Configura un bloqueo de pantalla en Ajustes para desbloquear la app con él.',
  setupBodyCurrent: (unlocker) =>
    `Vuelve a entrar al instante con ${unlocker}. Solo servirán las caras y huellas guardadas hoy en este dispositivo.`,
  setupBodyNotEnrolled: (unlocker) =>
    `Configura ${unlocker} en Ajustes para desbloquear así la app.`,
  setupBodyWithoutDevice: 'Decide qué te pedirá la app cuando vuelvas a ella.',
  setupUpgradeNote: 'Esta versión trae nuevas formas de desbloqueo.',
  setupPolicyNote: 'Nuestros requisitos de seguridad han cambiado. Elige de nuevo.',
  setupAgainNote: 'Elige de nuevo para continuar.',
  setupBackupNote: (unlocker) =>
    `Si eliges ${unlocker}, también crearás un PIN de la app como respaldo.`,
  useDevice: (unlocker) => `Usar ${unlocker}`,
  usePin: 'Usar un PIN de la app',
  skip: 'Omitir por ahora',

  unlockPinTitle: 'Introduce tu PIN',
  unlockPinBody: 'Desbloquea la app con tu PIN.',
  legacyPinTitle: 'Introduce tu PIN de siempre',
  legacyPinBody: 'Es el que usabas antes de actualizar.',
  currentPinTitle: 'Introduce tu PIN actual',
  currentPinBody: 'Después podrás elegir uno nuevo.',
  createPinTitle: 'Crea un PIN',
  createPinBody: (length) => `Elige ${length} dígitos difíciles de adivinar.`,
  backupPinTitle: 'Crea un PIN de respaldo',
  backupPinBody: (length) => `Elige ${length} dígitos como segunda forma de desbloquear la app.`,
  repeatPinTitle: 'Repite tu PIN',
  repeatPinBody: 'Introduce los mismos dígitos otra vez.',
  stepUpTitle: 'Confirma que eres tú',
  wrongPin: 'PIN incorrecto.',
  attemptsLeft: (count) => `${count === 1 ? 'Queda' : 'Quedan'} ${counted(count, 'intento')}.`,
  pinMismatch: 'Los PIN no coinciden. Empieza de nuevo.',
  pinTooWeak: 'Ese PIN es muy fácil de adivinar.',
  countdown: (time) => `Reinténtalo en ${time}`,
  countdownSpoken: (seconds) =>
    `Reinténtalo en ${seconds < 120 ? counted(seconds, 'segundo') : counted(Math.ceil(seconds / 60), 'minuto')}.`,
  forgotPin: '¿Has olvidado tu PIN?',
  digit: String,
  deleteDigit: 'Borrar',
  digitsEntered: (count, length) => `Dígitos introducidos: ${count} de ${length}`,

  lockedTitle: 'La app está bloqueada',
  lockedBody: (unlocker) => `Desbloquéala con ${unlocker} para seguir donde lo dejaste.`,
  unlockWith: (unlocker) => `Desbloquear con ${unlocker}`,
  useBackupPin: 'Usar el PIN de la app',
  detailsTitle: 'Revisa y confirma',
  detailsCaption: 'Lo que vas a autorizar',
  confirmWith: (unlocker) => `Confirmar con ${unlocker}`,
  signingOutTitle: 'Cerrando tu sesión',
  signingOutBody: 'Podrás iniciar sesión de nuevo en cuanto termine.',
  unavailableTitle: 'Ahora no se puede desbloquear la app',
  unavailableBody: (cause, canStartOver) => {
    switch (cause) {
      case 'keychain':
      case 'not-active':
        if (canStartOver)
          return 'El almacenamiento seguro de la app no funciona. Si reintentarlo no sirve, empieza de cero.';
        return 'No hay acceso al almacenamiento seguro. Comprueba que el dispositivo está desbloqueado y reinténtalo.';
      case 'event-store':
        if (canStartOver)
          return 'No se pueden leer los datos de seguridad de la app. Si reintentarlo no sirve, empieza de cero.';
        return 'No se puede usar el almacenamiento de la app. Comprueba que queda espacio libre y reinténtalo.';
      case 'newer-format':
        return 'En este dispositivo se usó una versión más reciente de la app. Actualízala para continuar.';
      case 'host-session':
        return 'No se ha podido comprobar o cerrar tu sesión. Revisa tu conexión y reinténtalo.';
      default:
        return 'Algo ha fallado, pero no se ha borrado nada. Reinténtalo, o cierra la app y vuelve a abrirla.';
    }
  },
  unavailableCode: (cause) => `Referencia para soporte: ${cause}`,
  takingLong: 'Está tardando más de lo habitual.',
  startOver: 'Cerrar sesión y empezar de cero',

  startOverTitle: '¿Empezar de cero?',
  startOverBody:
    'Se cerrará tu sesión y se restablecerá el bloqueo de la app en este dispositivo. Tendrás que iniciar sesión de nuevo y elegir cómo desbloquearla.',
  signOutTitle: '¿Cerrar sesión?',
  signOutBody: 'Tendrás que iniciar sesión de nuevo y elegir cómo desbloquear la app.',
  noPasscodeTitle: 'El dispositivo no tiene código',
  noPasscodeBody: (sensor) =>
    `Abre Ajustes, ve a «${sensor ? `${sensor} y código` : 'Código'}» y activa un código. Después vuelve aquí.`,
  noScreenLockTitle: 'No hay bloqueo de pantalla',
  noScreenLockBody:
    'Abre Ajustes, busca «Bloqueo de pantalla» y configura uno. Después vuelve aquí.',
  noBiometricsTitle: 'No hay ninguna cara ni huella disponible',
  noBiometricsBody: (unlocker) =>
    `Abre Ajustes, configura ${unlocker} y permite su uso en esta app. Después vuelve aquí.`,
  tooManyAttemptsTitle: 'Demasiados PIN incorrectos',
  tooManyAttemptsBody: 'Hemos cerrado tu sesión para proteger tu cuenta. Inicia sesión de nuevo.',
  inactivityTitle: 'Tu sesión ha terminado',
  inactivityBody: 'La app no estaba en uso y hemos cerrado tu sesión. Inicia sesión de nuevo.',
  coldLaunchTitle: 'La app se ha reiniciado',
  coldLaunchBody:
    'Sin un método de desbloqueo, debes iniciar sesión cuando se cierra la app o se reinicia el dispositivo.',
  passcodeRemovedTitle: 'Se ha desactivado el código',
  passcodeRemovedBody: 'La app dependía del código del dispositivo. Inicia sesión de nuevo.',
  screenLockRemovedTitle: 'Se ha desactivado el bloqueo de pantalla',
  screenLockRemovedBody: 'La app dependía del bloqueo de pantalla. Inicia sesión de nuevo.',
  biometricsChangedTitle: 'Tus datos biométricos han cambiado',
  biometricsChangedBody:
    'Parece que las caras o huellas guardadas en este dispositivo han cambiado, así que ya no desbloquean la app.',
  keyMissingTitle: 'Falta la clave de desbloqueo',
  keyMissingBody:
    'Este dispositivo ya no tiene la clave que desbloquea la app. Puede deberse a un cambio en sus ajustes de seguridad.',
  continueWithPin: 'Introduce el PIN de la app para continuar.',
  continueWithSignIn: 'Inicia sesión de nuevo para continuar.',
  integrityTitle: 'Inicia sesión de nuevo',
  integrityBody:
    'No hemos podido verificar los datos de seguridad de la app en este dispositivo y hemos cerrado tu sesión.',
  switchToPinTitle: '¿Cambiar a un PIN de la app?',
  switchToPinBody:
    'Se cerrará tu sesión y se borrarán todos los datos de la app en este dispositivo. Podrás crear un PIN al volver a iniciar sesión.',
  switchToPinConfirm: 'Cerrar sesión y borrar datos',
  weakPinTitle: 'Este PIN es fácil de adivinar',
  weakPinBody:
    'Repeticiones, series, fechas y figuras del teclado son lo primero que prueba un ladrón.',
  weakPinConfirm: 'Usarlo de todos modos',
  weakPinDecline: 'Elegir otro',

  settingsTitle: 'Ajustes de desbloqueo',
  settingsUsingDevice: (unlocker) => `Desbloqueas la app con ${unlocker}.`,
  settingsBackupNote: 'El PIN de la app es tu respaldo.',
  settingsUsingPin: 'Desbloqueas la app con un PIN.',
  settingsUsingNone: 'Sin un método de desbloqueo, inicias sesión tras una pausa o un reinicio.',
  switchToPin: 'Cambiar a un PIN de la app',
  switchToPinOnly: 'Usar solo un PIN de la app',
  changePin: 'Cambiar el PIN de la app',
  switchToDevice: (unlocker) => `Empezar a usar ${unlocker}`,
  openSetup: 'Configurar un acceso más rápido',
};

/** An Android screen lock can be a PIN too, so every pad says whose PIN it wants. */
export const spanishOnAndroid: AllStrings = {
  ...spanish,
  ...spanishTroubleOnAndroid,
  unlockPinTitle: 'Introduce el PIN de la app',
  unlockPinBody: 'Es el de esta app, no el del bloqueo de pantalla.',
  legacyPinTitle: 'Introduce el PIN de la app que ya tenías',
  currentPinTitle: 'Introduce el PIN actual de la app',
  createPinTitle: 'Crea un PIN de la app',
  createPinBody: (length) =>
    `Elige ${length} dígitos difíciles de adivinar y distintos de tu bloqueo de pantalla.`,
  backupPinBody: (length) =>
    `Elige ${length} dígitos solo para esta app, distintos de tu bloqueo de pantalla.`,
  repeatPinTitle: 'Repite el PIN de la app',
  stepUpTitle: 'Confirma con el PIN de la app',
  forgotPin: '¿Has olvidado el PIN de la app?',
  noBiometricsBody: (unlocker) => `Abre Ajustes y configura ${unlocker}. Después vuelve aquí.`,
  tooManyAttemptsTitle: 'Demasiados fallos con el PIN de la app',
};
