import type { TroubleStrings } from './trouble-strings';

export const spanishTrouble: Required<TroubleStrings> = {
  troubleTitle: (kind, unlocker) =>
    ({
      failed: `No hemos podido verificarte con ${unlocker}`,
      'no-key': `No se ha podido configurar ${unlocker} en esta app`,
      stuck: `La app no puede pedir ${unlocker}`,
      error: `Algo ha fallado con ${unlocker}`,
    })[kind],
  failedTimes: (times) => `Ha fallado ${times} veces seguidas.`,
  adviceLockedOut:
    'Tras demasiados fallos, bloquea el dispositivo, desbloquéalo con su código y reinténtalo.',
  advicePasscode: 'Reinténtalo e introduce el código del dispositivo si te lo pide.',
  adviceReopen: 'Cierra la app del todo y vuelve a abrirla.',
  adviceRetry: 'Reinténtalo. Si sigue pasando, reinicia el dispositivo.',
  adviceEnterPin: 'Usa el PIN de la app.',
  otherwiseUsePin: 'También puedes usar el PIN de la app.',
  otherwiseChooseAnother: 'También puedes elegir otra opción.',
  otherwiseSignOut: 'Si nada funciona, cierra sesión y vuelve a iniciarla.',
  otherwiseAskProvider: 'Si nada funciona, contacta con el proveedor de la app.',
  otherwiseUnchanged: 'Tu forma de desbloquear la app no ha cambiado.',

  renewTitle: (unlocker) => `¿Configurar ${unlocker} de nuevo?`,
  renewBody: 'Acaba de fallar y esto puede arreglarlo.',
  renewWarning: (unlocker) =>
    `Si configuras ${unlocker} de nuevo, cualquier cara o huella que haya ahora en el dispositivo abrirá la app.`,
  renewConfirm: 'Configurar de nuevo',
  renewDecline: 'Ahora no',
  renewDevice: (unlocker) => `Configurar ${unlocker} de nuevo`,
  confirmChangeBody: 'Confirma que eres tú antes del cambio.',

  retrying: 'Reintentando…',
  retryFailed: 'Sigue sin funcionar',
  signOutUnfinished: 'El cierre de sesión aún no ha podido terminar',
  startOverFailed: 'No se ha podido empezar de cero',
  lastResort:
    'Si nada de esto sirve, reinicia el dispositivo. Si aun así falla, reinstala la app o contacta con su proveedor.',
};

export const spanishTroubleOnAndroid: TroubleStrings = {
  adviceLockedOut:
    'Tras demasiados fallos, bloquea el dispositivo, entra con tu bloqueo de pantalla y reinténtalo.',
  advicePasscode: 'Reinténtalo y usa el bloqueo de pantalla si se te pide.',
  adviceReopen: 'Quita la app de Recientes y vuelve a abrirla, o fuerza su detención en Ajustes.',
};
