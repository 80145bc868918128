package ferry;

import ca.uhn.fhir.batch2.jobs.export.BulkDataExportProvider;
import ca.uhn.fhir.batch2.jobs.imprt.BulkDataImportProvider;
import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.context.FhirVersionEnum;
import ca.uhn.fhir.context.support.IValidationSupport;
import ca.uhn.fhir.jpa.api.config.JpaStorageSettings;
import ca.uhn.fhir.jpa.api.dao.IFhirSystemDao;
import ca.uhn.fhir.jpa.provider.JpaCapabilityStatementProvider;
import ca.uhn.fhir.jpa.provider.JpaSystemProvider;
import ca.uhn.fhir.jpa.provider.dstu3.JpaConformanceProviderDstu3;
import ca.uhn.fhir.jpa.search.DatabaseBackedPagingProvider;
import ca.uhn.fhir.narrative.DefaultThymeleafNarrativeGenerator;
import ca.uhn.fhir.rest.api.EncodingEnum;
import ca.uhn.fhir.rest.server.RestfulServer;
import ca.uhn.fhir.rest.server.interceptor.CorsInterceptor;
import ca.uhn.fhir.rest.server.interceptor.ResponseHighlighterInterceptor;
import ca.uhn.fhir.rest.server.provider.ResourceProviderFactory;
import ca.uhn.fhir.rest.server.util.ISearchParamRegistry;
import java.util.List;
import org.springframework.context.ApplicationContext;
import org.springframework.web.cors.CorsConfiguration;

/** One server's REST interface, with the values that hapi-fhir-jpaserver-starter has. */
final class Endpoint extends RestfulServer {
  Endpoint(ApplicationContext beans) {
    super(beans.getBean(FhirContext.class));
    if (Boolean.getBoolean("ferry.narratives")) {
      getFhirContext().setNarrativeGenerator(new DefaultThymeleafNarrativeGenerator());
    }
    registerProviders(beans.getBean(ResourceProviderFactory.class).createProviders());
    registerProvider(beans.getBean(JpaSystemProvider.class));
    registerProvider(beans.getBean(BulkDataExportProvider.class));
    registerProvider(beans.getBean(BulkDataImportProvider.class));
    setServerConformanceProvider(capabilities(beans));
    setDefaultResponseEncoding(EncodingEnum.JSON);
    setDefaultPrettyPrint(true);

    var paging = beans.getBean(DatabaseBackedPagingProvider.class);
    paging.setDefaultPageSize(20);
    paging.setMaximumPageSize(Integer.MAX_VALUE);
    setPagingProvider(paging);

    registerInterceptor(new ResponseHighlighterInterceptor());
    registerInterceptor(new CorsInterceptor(cors()));
  }

  @SuppressWarnings({"rawtypes", "unchecked"})
  private Object capabilities(ApplicationContext beans) {
    IFhirSystemDao dao = beans.getBean(IFhirSystemDao.class);
    var settings = beans.getBean(JpaStorageSettings.class);
    var parameters = beans.getBean(ISearchParamRegistry.class);
    if (getFhirContext().getVersion().getVersion() == FhirVersionEnum.DSTU3) {
      return new JpaConformanceProviderDstu3(this, dao, settings, parameters);
    }
    return new JpaCapabilityStatementProvider(
        this, dao, settings, parameters, beans.getBean(IValidationSupport.class));
  }

  /** A page may send neither If-Match nor If-None-Exist, and cannot read ETag. */
  private static CorsConfiguration cors() {
    var cors = new CorsConfiguration();
    cors.setAllowedOriginPatterns(List.of("*"));
    cors.setAllowCredentials(true);
    cors.setAllowedMethods(List.of("DELETE", "GET", "HEAD", "OPTIONS", "PATCH", "POST", "PUT"));
    cors.setAllowedHeaders(
        List.of(
            "Accept",
            "Authorization",
            "Cache-Control",
            "Content-Type",
            "Origin",
            "Prefer",
            "X-Requested-With",
            "x-fhir-starter"));
    cors.setExposedHeaders(List.of("Content-Location", "Location"));
    return cors;
  }
}
