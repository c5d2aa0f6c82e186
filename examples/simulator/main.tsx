import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Controls } from './panels/controls';
import { EventLog } from './panels/event-log';
import { Phone } from './phone/phone';
import { Simulation } from './simulation';
import { SimulationContext } from './use-simulation';

const simulation = new Simulation();
window.simulation = simulation;

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <SimulationContext.Provider value={simulation}>
      <main>
        <Phone />
        <Controls />
        <EventLog />
      </main>
    </SimulationContext.Provider>
  </StrictMode>,
);
